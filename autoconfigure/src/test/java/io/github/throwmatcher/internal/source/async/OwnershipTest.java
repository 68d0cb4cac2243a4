package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import reactor.core.publisher.Mono;

/** Whose exception it is, and which one decides. */
@SpringJUnitConfig(PoolOfFour.class)
class OwnershipTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    @EnableScheduling
    static class Ticking {
        final Semaphore ticks = new Semaphore(0);

        @Autowired
        Worker worker;

        @Scheduled(fixedDelay = 5)
        void tick() {
            worker.run(() -> {
                ticks.release();
                throw new Boom("scheduled");
            });
            throw new Boom("scheduled");
        }
    }

    @Test
    void applicationsHandlerHasRunOnceWhenTheAssertionReturns() {
        Background.contexts().withUserConfiguration(PoolOfFour.class).run(context -> {
            PoolOfFour own = context.getBean(PoolOfFour.class);
            Worker ownWorker =
                    context.getBeanProvider(Worker.class).stream().findFirst().orElseThrow();
            for (int calls = 1; calls <= 500; calls++) {
                Boom caught = context.getBean(ThrowMatcher.class)
                        .catchAndMatch(() -> ownWorker.run(failing("x")), Boom.class);
                assertThat(own.handled.remove(caught)).isTrue();
                assertThat(own.handlerCalls).hasValue(calls);
            }
        });
    }

    @Test
    void workStartedBeforeTheCallDoesNotCount() {
        Gate earlier = new Gate();
        CompletableFuture<String> failure = worker.supply(then(earlier, failing("earlier")));

        matcher.from(Origin.BACKGROUND).assertNothingThrown(() -> {
            earlier.open();
            assertThatThrownBy(failure::join).hasCauseInstanceOf(Boom.class);
        });
    }

    @Test
    void scheduledWorkDoesNotCount() {
        Background.contexts().withUserConfiguration(Ticking.class).run(context -> {
            Semaphore ticks = context.getBean(Ticking.class).ticks;
            failureOf(() -> context.getBean(ThrowMatcher.class)
                            .catchAndMatch(() -> ticks.acquire(ticks.availablePermits() + 3)))
                    .isNothingThrown()
                    .hasNoFact("seen");
        });
    }

    @Test
    void lateFailureOfAnAssertionThatTimedOutDoesNotCount() {
        Gate late = new Gate();
        AtomicReference<Future<?>> failure = new AtomicReference<>();
        failureOf(() -> matcher.within(BRIEFLY)
                        .catchAndMatch(() -> failure.set(worker.supply(then(late, failing("late"))))))
                .isTimeout();

        matcher.from(Origin.BACKGROUND).assertNothingThrown(() -> {
            late.open();
            assertThatThrownBy(failure.get()::get).hasCauseInstanceOf(Boom.class);
        });
    }

    @Test
    void nestedAssertionOwnsItsWorkAndTheOuterOneGoesOn() {
        Call inner = () -> matcher.catchAndMatch(() -> worker.run(failing("inner")), "inner");

        matcher.assertNothingThrown(inner);
        matcher.catchAndMatch(
                () -> {
                    inner.run();
                    worker.run(failing("outer"));
                },
                "outer");
    }

    @Test
    void callAndResultDecideBeforeTheBackgroundHoweverLateTheyAre() {
        ValueCall<?> failsLater = () -> {
            worker.run(failing("background"));
            return Mono.delay(BRIEFLY).then(Mono.error(new IOException("result")));
        };
        failureOf(() -> matcher.catchAndMatch(failsLater, Boom.class)).hasFact("but was", "result");
        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            worker.run(failing("background"));
                            throw new IOException("call");
                        },
                        Boom.class))
                .hasFact("but was", "call");
    }

    @Test
    void matchPassesWhileOtherWorkStillRuns() {
        try (Gate slow = new Gate()) {
            matcher.catchAndMatch(
                    () -> {
                        worker.run(slow::pass);
                        worker.run(failing("quick"));
                    },
                    "quick");
        }
    }

    @Test
    void originsThatAreLeftOutAreNotWaitedFor() {
        try (Gate slow = new Gate()) {
            matcher.from(Origin.CALL, Origin.RESULT).assertNothingThrown(() -> worker.run(slow::pass));
            matcher.from(Origin.BACKGROUND).assertNothingThrown(() -> new CompletableFuture<>());
        }
    }

    @Test
    void nothingThrownWithARuleRethrowsAnotherBackgroundExceptionUnlessOneMatches() {
        Call twoFailures = () -> {
            worker.run(failing("first"));
            worker.run(failing("second"));
        };
        failureOf(() -> matcher.assertNothingThrown(twoFailures, anyException().matching("second")))
                .isUnwanted();
        assertThatThrownBy(() -> matcher.assertNothingThrown(twoFailures, exception(IOException.class)))
                .isInstanceOf(Boom.class);
    }

    @Test
    void oneMatchAmongTenThousandIsFoundAndAMissIsReportedBriefly() {
        Call many = () -> IntStream.range(0, 10_000).forEach(number -> worker.run(failing("number " + number + ".")));

        Failure miss = failureOf(() -> matcher.catchAndMatch(many, "no such"))
                .isDifferent()
                .hasFact("also", "and 9990 more");
        assertThat(miss.error().getMessage().lines()).hasSize(15);
        matcher.catchAndMatch(many, anyException().withMessage("number 9876."));
    }

    private static Runnable then(Gate gate, Runnable task) {
        return () -> {
            gate.pass();
            task.run();
        };
    }
}
