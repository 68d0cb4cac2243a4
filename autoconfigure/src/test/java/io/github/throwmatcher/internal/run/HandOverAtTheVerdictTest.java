package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Worker;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** An assertion gets its match just as its work is handing a task on. The test around it has to wait for that task. */
class HandOverAtTheVerdictTest {

    private static final int TESTS = 1_000;

    @Test
    void everyTestLosesTheCrashOfItsLastTaskWhileAllCoresAreBusy() {
        AtomicBoolean busy = new AtomicBoolean(true);
        for (int core = 0; core < 2; core++) {
            new Thread(() -> {
                        while (busy.get()) {
                            Thread.onSpinWait();
                        }
                    })
                    .start();
        }
        try {
            assertThat(Fixtures.launch(HandingOn.class, Map.of()).failed().stream())
                    .hasSize(TESTS)
                    .allSatisfy(test -> assertThat(test.getRequiredPayload(TestExecutionResult.class)
                                    .getThrowable()
                                    .orElseThrow())
                            .hasMessageContaining("the last step"));
        } finally {
            busy.set(false);
        }
    }

    @Fixture
    @FailOnLostExceptions
    @SpringJUnitConfig(HandingOn.App.class)
    static class HandingOn {

        @Autowired
        ThreadPoolTaskExecutor pool;

        @RepeatedTest(TESTS)
        void matchesEarly(@Autowired ThrowMatcher matcher, RepetitionInfo repetition) {
            Random seeded = new Random(repetition.getCurrentRepetition());
            matcher.catchAndMatch(
                    () -> {
                        step(seeded.nextInt(8), () -> pool.execute(Worker.failing("the match")), 1 + seeded.nextInt(8));
                    },
                    "the match");
        }

        private void step(int untilMatch, Runnable match, int afterMatch) {
            pool.execute(() -> {
                if (untilMatch == 0) {
                    match.run();
                }
                if (untilMatch == -afterMatch) {
                    throw new Boom("the last step");
                }
                step(untilMatch - 1, match, afterMatch);
            });
        }

        static class App {
            @Bean
            ThreadPoolTaskExecutor pool() {
                ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
                pool.setCorePoolSize(2);
                pool.setTaskDecorator(task -> () -> {
                    try {
                        task.run();
                    } catch (Boom swallowed) {
                        // As a decorator does that only logs.
                    }
                });
                return pool;
            }
        }
    }
}
