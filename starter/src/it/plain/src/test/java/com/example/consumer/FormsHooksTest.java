package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The hooks that lean most on Spring's private parts. */
@SpringBootTest
class FormsHooksTest {

    @Autowired
    ThrowMatcher matcher;

    @MockitoSpyBean
    ThreadPoolTaskExecutor pool;

    @Test
    void spiedPool() {
        assertSeen(() -> pool.execute(Application::refuse));
    }

    @Test
    @DirtiesContext
    void decoratorAroundAnAsyncMethod(@Autowired Application.Jobs jobs) {
        ((ThreadPoolTaskExecutor)
                        Mockito.mockingDetails(pool).getMockCreationSettings().getSpiedInstance())
                .setTaskDecorator(task -> Application::refuse);

        assertSeen(() -> jobs.run(() -> {}));
    }

    @Test
    void afterCompletion(@Autowired TransactionTemplate transactions) {
        assertSeen(() -> transactions.executeWithoutResult(
                status -> TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int outcome) {
                        Application.refuse();
                    }
                })));
    }

    private void assertSeen(Call call) {
        matcher.catchAndMatch(call, Application.Refused.class);
        assertThatThrownBy(() -> matcher.assertNothingThrown(call)).hasCauseInstanceOf(Application.Refused.class);
    }
}
