package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Crowd;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Worker;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SpringJUnitConfig(PoolOfFour.class)
class ParallelTest {

    @Test
    void tenThousandAssertionsFromSixteenThreadsGetTheirOwnVerdicts(
            @Autowired ThrowMatcher matcher, @Autowired Worker worker, @Autowired ThreadPoolTaskExecutor pool)
            throws Exception {
        Crowd.run(
                10_000,
                number -> check(
                        matcher, number % 3 == 0 ? task -> pool.execute(() -> worker.run(task)) : worker::run, number));
    }

    @Test
    void soDoesASuiteInJUnitsParallelMode() {
        Map<String, String> parallel = Map.of(
                "junit.jupiter.execution.parallel.enabled", "true",
                "junit.jupiter.execution.parallel.mode.default", "concurrent",
                "junit.jupiter.execution.parallel.config.strategy", "fixed",
                "junit.jupiter.execution.parallel.config.fixed.parallelism", "8");

        Fixtures.launch(Suite.class, parallel)
                .assertStatistics(tests -> tests.succeeded(400).failed(0));

        assertThat(Suite.THREADS).hasSizeGreaterThan(1);
    }

    @SpringJUnitConfig(PoolOfFour.class)
    @EnabledIf(Fixtures.LAUNCHED)
    static class Suite {
        static final Set<Thread> THREADS = ConcurrentHashMap.newKeySet();

        @RepeatedTest(400)
        void ownVerdict(RepetitionInfo repetition, @Autowired ThrowMatcher matcher, @Autowired Worker worker) {
            THREADS.add(Thread.currentThread());
            check(matcher, worker::run, repetition.getCurrentRepetition());
        }
    }

    private static void check(ThrowMatcher matcher, Consumer<Runnable> start, int number) {
        String own = "number " + number;
        switch (number % 4) {
            case 0 ->
                assertThat(matcher.catchAndMatch(() -> start.accept(failing(own))))
                        .hasMessage(own);
            case 1 -> matcher.assertNothingThrown(() -> start.accept(() -> {}));
            case 2 ->
                failureOf(() -> matcher.catchAndMatch(() -> start.accept(() -> {})))
                        .isNothingThrown();
            default ->
                assertThat(failureOf(() -> matcher.assertNothingThrown(() -> start.accept(failing(own))))
                                .error()
                                .getCause())
                        .hasMessage(own);
        }
    }
}
