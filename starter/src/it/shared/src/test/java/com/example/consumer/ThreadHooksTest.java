package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;

@SpringBootTest
@SuppressWarnings("FutureReturnValueIgnored")
class ThreadHooksTest {

    @Test
    void workOnAnyThread(
            @Autowired ThrowMatcher matcher, @Autowired @Qualifier("applicationTaskExecutor") Executor bean) {
        ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
        scheduler.setErrorHandler(failure -> {});
        scheduler.initialize();
        List<Executor> executors = List.of(
                bean,
                task -> new Thread(task).start(),
                CompletableFuture::runAsync,
                task -> scheduler.schedule(task, Instant.now()));
        for (Executor executor : executors) {
            matcher.catchAndMatch(() -> executor.execute(Application::refuse), Application.Refused.class);
            assertThatThrownBy(() -> matcher.catchAndMatch(() -> executor.execute(() -> {})))
                    .hasMessageContaining("followed : 1 background task");
        }
        scheduler.shutdown();
    }
}
