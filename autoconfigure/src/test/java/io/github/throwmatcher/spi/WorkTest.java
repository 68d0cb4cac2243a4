package io.github.throwmatcher.spi;

import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.Polling;
import io.github.throwmatcher.testing.ThreadsLeftOut;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SuppressWarnings("FutureReturnValueIgnored")
@ExtendWith(NotWatched.class)
@ExtendWith(ThreadsLeftOut.class)
class WorkTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    /** A source that no hook knows. */
    @AutoClose("shutdownNow")
    private final ExecutorService bus = Executors.newSingleThreadExecutor();

    @Test
    void aWrappedTaskIsFollowedAtAnyDepth() {
        Call failing = () -> publish(() -> publish(Late.failing("deep")));

        matcher.catchAndMatch(failing, Boom.class, "deep");
        failureOf(() -> matcher.catchAndMatch(failing, IOException.class)).isDifferent();
        failureOf(() -> matcher.assertNothingThrown(failing)).isUnwanted().hasFact("from", "bus task, on thread pool-");
        failureOf(() -> matcher.catchAndMatch(() -> publish(() -> {})))
                .isNothingThrown()
                .hasFact("followed", "1 background task");
    }

    @Test
    void theSourceStillGetsTheVeryException() {
        List<Future<?>> futures = new ArrayList<>();

        Throwable matched = matcher.catchAndMatch(
                (Call) () -> futures.add(bus.submit(Work.start("task").wrap(Worker.failing("x")))));

        assertThat(catchThrowable(futures.get(0)::get)).cause().isSameAs(matched);
    }

    @Test
    void workThatNeverEndsIsATimeoutThatNamesIt() {
        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> {
                    Work.start("forgotten");
                    Work.start("parked").enter().close();
                }))
                .isTimeout()
                .hasFact("waiting", "forgotten, which never started")
                .hasFact("waiting", "parked, which has begun, and now waits without a thread");
    }

    @Test
    void aSecondEndEndsNothingElse() {
        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> {
                    Work first = Work.start("first");
                    first.fork("second");
                    first.end();
                    first.end();
                }))
                .hasFact("waiting", "second");
    }

    @Test
    void aFailureIsPublishedAtTheEndOrAtOnceAfterIt() {
        failureOf(() -> matcher.within(BRIEFLY)
                        .catchAndMatch(() -> Work.start("open").fail(new Boom("early"))))
                .isTimeout();

        matcher.catchAndMatch(
                () -> {
                    Work work = Work.start("ended");
                    work.end();
                    work.fail(new Boom("late"));
                },
                "late");
    }

    @Test
    void oneExceptionCountsOnceAndTwoCountTwice() {
        Boom first = new Boom("first");

        Failure failure = failureOf(() -> matcher.catchAndMatch(
                () -> {
                    Work work = Work.start("work");
                    Boom second = new Boom("second");
                    List.of(first, new CompletionException(first), second, second)
                            .forEach(work::fail);
                    work.end();
                    List.of(first, second).forEach(work::fail);
                },
                IOException.class));

        assertThat(failure.facts("also")).singleElement().asString().contains("second");
    }

    @Test
    void anExceptionThatIsThrownOnIntoOtherWorkCountsOnce() {
        Call nested = () -> publish(Work.start("inner").wrap(Worker.failing("once")));

        failureOf(() -> matcher.catchAndMatch(nested, IOException.class))
                .hasFact("from", "inner")
                .hasNoFact("also");
    }

    @Test
    void aForkFromAnyThreadHasTheSameOwner() {
        matcher.catchAndMatch(
                () -> {
                    Work job = Work.start("job");
                    bus.execute(() -> {
                        Runnable step = job.fork("step").wrap(Late.failing("in a step"));
                        job.end();
                        CompletableFuture.runAsync(step);
                    });
                },
                "in a step");
    }

    @Test
    void scopesNestAndAlwaysGiveTheThreadBack() {
        Work nobodys = Work.start("nobody's");

        matcher.assertNothingThrown(() -> {
            Work owned = Work.start("owned");
            owned.end();
            bus.submit(() -> {
                        Work.Scope outer = owned.enter();
                        assertThat(threadIsFollowed()).isTrue();
                        Work.Scope inner = nobodys.enter();
                        assertThat(threadIsFollowed()).isFalse();
                        inner.close();
                        inner.close();
                        assertThat(threadIsFollowed()).isTrue();
                        Work.Scope neverClosed = owned.enter();
                        outer.close();
                        assertThat(threadIsFollowed()).isFalse();
                        neverClosed.close();
                    })
                    .get();
        });
    }

    @Test
    void aScopeThatAnotherThreadClosesLeavesBothThreadsRight() {
        matcher.assertNothingThrown(() -> {
            Work work = Work.start("work");
            bus.submit(work::enter).get().close();

            assertThat(bus.submit(WorkTest::threadIsFollowed).get()).isFalse();
            assertThat(threadIsFollowed()).isTrue();
            work.end();
        });
    }

    @Test
    void withNoOwnerItOnlyRunsTheTask() {
        Work work = Work.start("nobody's");

        assertThat(List.of(work, work.fork("more"))).noneMatch(Work::isFollowed);
        assertThatThrownBy(work.wrap(Worker.failing("own"))::run).hasMessage("own");
        matcher.assertNothingThrown(() -> work.fail(new Boom("nobody's")));
    }

    @Test
    void afterItsOwnerHasEndedItReachesNoOtherAssertionAndHoldsNothing() {
        List<Work> kept = new ArrayList<>();
        List<WeakReference<Object>> ofTest = new ArrayList<>();
        matcher.from(Origin.CALL).assertNothingThrown(() -> {
            Boom exception = new Boom("kept");
            Work work = Work.start("kept");
            work.fail(exception);
            kept.add(work);
            ofTest.add(new WeakReference<>(exception));
        });

        Polling.untilCollected(ofTest.get(0));
        matcher.assertNothingThrown(() -> {
            assertThat(kept.get(0).fork("more").isFollowed()).isFalse();
            kept.get(0).wrap(() -> publish(Worker.failing("stale"))).run();
        });
    }

    @Test
    void workThatIsKeptHoldsNoContextOfAWatchedTest() {
        Fixtures.launch(Keeping.class, Map.of()).assertStatistics(tests -> tests.succeeded(1));

        Polling.untilCollected(Keeping.context);
        assertThat(Keeping.work.isFollowed()).isTrue();
    }

    @Test
    void nullIsRefusedByName() {
        Work work = Work.start("work");

        assertThatIllegalArgumentException().isThrownBy(() -> Work.start(null)).withMessageContaining("'name'");
        assertThatIllegalArgumentException().isThrownBy(() -> work.fork(null)).withMessageContaining("'name'");
        assertThatIllegalArgumentException().isThrownBy(() -> work.fail(null)).withMessageContaining("'exception'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.wrap(null).run())
                .withMessageContaining("'task'");
    }

    private void publish(Runnable task) {
        bus.submit(Work.start("bus task").wrap(task));
    }

    private static boolean threadIsFollowed() {
        Work probe = Work.start("probe");
        probe.end();
        return probe.isFollowed();
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringJUnitConfig
    @DirtiesContext
    @FailOnLostExceptions
    static class Keeping {

        static WeakReference<Object> context;
        static Work work;

        @Test
        void keeps(@Autowired ThrowMatcher matcher, @Autowired ApplicationContext own) {
            context = new WeakReference<>(own);
            matcher.assertNothingThrown(() -> {
                work = Work.start("kept");
                work.end();
                return own;
            });
        }

        @Configuration(proxyBeanMethods = false)
        static class App {}
    }
}
