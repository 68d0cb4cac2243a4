package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Fails on purpose. The build's script looks for the explanation in Surefire's console and XML. */
@SpringBootTest(properties = "spring.task.execution.pool.core-size=1")
class RedExplainedTest {
    @Test
    void waitsInVain(@Autowired Application.Jobs jobs, @Autowired ThreadPoolTaskExecutor oneThread) throws Exception {
        jobs.run(Application::refuse);

        assertThat(oneThread.submit(() -> "waiting").get()).isEqualTo("done");
    }
}
