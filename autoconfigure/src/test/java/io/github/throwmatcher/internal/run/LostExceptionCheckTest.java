package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.testing.Configured.settingsOf;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Raising.failFuture;
import static io.github.throwmatcher.testing.Raising.raise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestMethod;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.source.events.MulticasterHook;
import io.github.throwmatcher.internal.support.OwnThreads;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.OwnRun;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opentest4j.TestAbortedException;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.ErrorHandler;

/** The watch on one test, with no runner, no context and the hooks played by hand. */
@ExtendWith({NotWatched.class, OwnRun.class})
class LostExceptionCheckTest {

    private static final Policy FAIL = new Policy(LostExceptions.FAIL, List.of(), false);
    private static final Policy REPORT = new Policy(LostExceptions.REPORT, List.of(), false);
    private static final String REPORTING = "lost-exceptions=report";

    private final GenericApplicationContext context = new GenericApplicationContext();
    private final List<ContextLife> lives = new ArrayList<>();
    private TestRun run;
    private ContextHooks hooks;

    @AfterEach
    void leaveNothing() {
        closeContext();
    }

    @Test
    void underFailWhatWasLostIsTheTestsFailureOrGoesWithItsOwn() {
        Throwable aborted = new TestAbortedException();
        for (Throwable own : Arrays.asList(null, aborted)) {
            begin(FAIL);
            raise("lost", Fate.UNCAUGHT);
            failureOf(() -> end(own)).hasHeadline("An exception was lost").hasFact("lost", "lost");
        }

        Boom own = new Boom("own");
        begin(FAIL);
        raise("lost", Fate.UNCAUGHT);
        end(own);
        assertThat(own.getSuppressed()).singleElement().asString().contains("An exception was lost");
        assertThat(TrackedWork.threadHasOwner()).isFalse();
        assertThat(RunSummary.end()).isEmpty();
    }

    @Test
    void onlyWhatCouldNotBeRecoveredFromIsLost() {
        begin(
                new Policy(LostExceptions.FAIL, List.of(new Allowance(Boom.class, "by annotation")), true),
                "allow=" + Boom.class.getName() + ":by property");
        Stream.of(Fate.values()).forEach(fate -> raise(fate.name(), fate));
        Stream.of("by annotation", "by property").forEach(allowed -> raise(allowed, Fate.UNCAUGHT));
        failFuture(new Boom("read"), true);
        failFuture(new Boom("not read"), false);

        assertThat(failureOf(() -> end(null))
                        .hasHeadline("3 exceptions were lost")
                        .facts("lost"))
                .map(fact -> fact.split("\"", -1)[1])
                .containsExactly("UNCAUGHT", "UNREAD", "not read");
    }

    @Test
    void aLoggedExceptionIsListedUnlessItIsAnsweredForAndIsLostOnlyWhereTheLogIsFollowed() {
        Boom own = new Boom("own");
        Boom both = new Boom("raised too");
        Boom allowed = new Boom("allowed");
        begin(REPORT, REPORTING, "allow=" + Boom.class.getName() + ":allowed");
        Stream.of(own, both, new Boom("only logged"), new Boom("around it", allowed), allowed)
                .forEach(each -> LoggerFactory.getLogger("importer").error("Skipped", each));
        raise(both, Fate.UNCAUGHT);
        end(own);
        assertThat(RunSummary.end())
                .contains("only logged", "tests : by hand")
                .endsWith("watched 1 test: 1 lost, 1 logged, 0 unowned, 0 unfinished\n");

        begin(FAIL, "follow=logs");
        LoggerFactory.getLogger("importer").error("Skipped", new Boom("logged"));
        failureOf(() -> end(null)).hasFact("lost", "the logger importer");
    }

    @Test
    void noLoggedExceptionIsDroppedForWantOfRoom() {
        begin(REPORT, REPORTING);
        IntStream.range(0, 1_100).forEach(number -> raise("many", Fate.LOGGED));
        end(null);

        assertThat(RunSummary.end()).contains(" 1100 logged");
    }

    @Test
    void workThatDoesNotEndIsATimeoutUnlessSomethingWasLost() {
        begin(FAIL, "timeout=20ms");
        TrackedWork endless = TrackedWork.start("endless");
        failureOf(() -> end(null)).isTimeout().hasFact("waiting", "endless").hasFact("timeout", "20ms");
        assertThat(endless.isFollowed()).isFalse();

        begin(FAIL, "timeout=20ms");
        TrackedWork.start("endless").fail(new Boom("so far"));
        failureOf(() -> end(null)).hasFact("lost", "so far").hasFact("waiting", "endless");
    }

    @Test
    void unfinishedWorkThatIsOnlyListedFailsNothingNorDoesWhatItLosesLater() {
        begin(FAIL, "timeout=20ms", "unfinished-work=report");
        TrackedWork slow = TrackedWork.start("slow");
        end(null);
        slow.fail(new Boom("too late"));
        slow.end();

        assertThat(RunSummary.end())
                .contains("too late", "1 x slow, which never started")
                .endsWith("1 lost, 0 logged, 0 unowned, 1 unfinished\n");
    }

    @Test
    void theCheckWaitsForWorkEvenInATestThatLeavesItsThreadInterrupted() {
        begin(FAIL);
        TrackedWork work = TrackedWork.start("late");
        work.beforeWaiting(() -> {
            OwnThreads.execute(() -> {
                work.fail(new Boom("late"));
                work.end();
            });
            return false;
        });
        Thread.currentThread().interrupt();

        failureOf(() -> end(null)).hasFact("lost", "late").hasNoFact("waiting");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anInterruptWhileItWaitsIsNoPass() {
        LostExceptionCheck check = begin(FAIL);
        TrackedWork.start("endless").beforeWaiting(() -> {
            Thread.currentThread().interrupt();
            return true;
        });

        check.awaitWork(null);
        assertThat(Thread.interrupted()).isTrue();
        failureOf(() -> end(null)).hasHeadline("Interrupted while waiting").hasFact("waiting", "endless");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aShortWaitBeforeMocksAreResetDoesNotUseUpTheTimeout() {
        LostExceptionCheck check = begin(FAIL, "timeout=1h");
        TrackedWork work = TrackedWork.start("waits for a lock");

        check.awaitWork(Duration.ofMillis(1));
        work.end();

        assertThatNoException().isThrownBy(() -> end(null));
    }

    @Test
    void whatCannotBeSeenFailsTheTestOrIsNamedInTheSummary() {
        begin(FAIL).cannotFollow(new BlindSpot("it is hidden", "show it"));
        failureOf(() -> end(null)).hasFact("reason", "it is hidden").hasFact("fix", "show it");

        begin(FAIL);
        hooks.cannotFollowBackground(new BlindSpot("a hook has broken", "mend it"));
        failureOf(() -> end(null)).hasFact("reason", "a hook has broken");
        RunSummary.end();

        begin(REPORT, REPORTING).cannotFollow(new BlindSpot("it is hidden", "show it"));
        logToAMutedLogger();
        end(null);
        assertThat(RunSummary.end()).contains("it is hidden; show it (by hand)", "the logger muted is turned off");
    }

    @Test
    void aLogThatCannotBeHeardFailsOnlyATestThatFollowsIt() {
        begin(FAIL, "lost-exceptions=fail");
        logToAMutedLogger();
        end(null);

        begin(FAIL, "follow=logs");
        logToAMutedLogger();
        failureOf(() -> end(null)).hasFact("reason", "the logger muted is turned off");
    }

    @Test
    void reportNeverWaitsAndGoesOnListeningUntilTheWorkEnds() {
        LostExceptionCheck check = begin(REPORT, REPORTING, "timeout=1h");
        TrackedWork slow = TrackedWork.start("slow");
        CountDownLatch closed = new CountDownLatch(1);
        slow.whenOwnerEnds(this, closed::countDown);
        assertThat(check.hasWorkToAwait()).isFalse();
        end(null);
        assertThat(TrackedWork.threadHasOwner()).isFalse();

        slow.fail(new Boom("after the test"));
        slow.end();

        Gate.await(closed);
        assertThat(RunSummary.end()).contains("after the test").endsWith("1 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void whatAWorkerStartsOnceAnotherTestHasBegunIsNobodysAndAStepOfTheTestsOwnIsTheTests() {
        begin(REPORT, REPORTING);
        TrackedWork worker = TrackedWork.start("a worker");
        TrackedWork step = TrackedWork.start("a step");
        Capture capture = worker.owner();
        end(null);
        ActiveTests.end(ActiveTests.beginOwn(Runner.ANNOTATION, "another", null), Runner.ANNOTATION);

        worker.run(() -> raise("another test's job", Fate.UNCAUGHT));
        step.run(() -> raise("the next step", Fate.UNCAUGHT));
        step.end();
        closeContext();

        assertThat(capture.ifOpen()).isNull();
        assertThat(RunSummary.end())
                .containsSubsequence(
                        "lost 1 exception",
                        "the next step",
                        "by hand",
                        "worked for no test",
                        "another test's job",
                        "1 x a worker")
                .containsOnlyOnce("by hand");
    }

    @Test
    void whatTheClosingOfAContextCutsOffOrBreaksIsOnlyCounted() {
        begin(REPORT, REPORTING);
        TrackedWork work = TrackedWork.start("endless");
        context.addApplicationListener(closed -> {
            work.raise(new Boom("by itself"), Fate.UNCAUGHT);
            work.raise(new Boom("cut off", new InterruptedException()), Fate.UNCAUGHT);
            work.raise(new RejectedExecutionException("rejected"), Fate.UNCAUGHT);
            work.raise(new Boom("logged as cut off", new ClosedByInterruptException()), Fate.LOGGED);
        });
        end(null);
        work.raise(new Boom("before", new InterruptedException()), Fate.LOGGED);

        closeContext();

        assertThat(RunSummary.end())
                .contains("by itself", "before", "2 exceptions left out")
                .endsWith("1 lost, 1 logged, 0 unowned, 1 unfinished\n");
    }

    @Test
    void whatIsHeldIsListedBeforeTheBeansAreDestroyedAndARunningThreadGetsAMomentAfterThat() {
        begin(REPORT, REPORTING);
        TrackedWork work = TrackedWork.start("running");
        Boom cutOff = new Boom("cut off", new InterruptedException());
        work.runsOn(Thread.currentThread());
        end(null);
        work.raise(new Boom("logged before"), Fate.LOGGED);

        closeContext();
        assertThat(work.isFollowed()).isTrue();
        work.fail(cutOff);
        work.end();

        assertThat(RunSummary.end())
                .contains("logged before", "1 exception left out")
                .endsWith("0 lost, 1 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void summarySaysThatThreadsWereLeftOut() {
        begin(REPORT, "lost-exceptions=report", "unfollow=threads");
        end(null);

        assertThat(RunSummary.end())
                .contains("threads, futures and subscriptions, which throwmatcher.unfollow leaves out");
    }

    @Test
    void aTestThatIsExemptOrIgnoredIsNotCounted() {
        assertThat(begin(new Policy(LostExceptions.IGNORE, List.of(), false), REPORTING))
                .isNull();
        end(null);
        begin(Policy.EXEMPT, REPORTING);
        raise("allowed", Fate.UNCAUGHT);
        TrackedWork.start("endless");
        end(null);
        closeContext();

        assertThat(RunSummary.end())
                .endsWith(
                        "printStackTrace()\n\nThrowMatcher: watched 0 tests: 0 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void aLaterRunnersCheckTakesThePlaceOfAnEarlierOne() {
        Capture earlier = begin(REPORT, REPORTING).capture();

        LostExceptionCheck later =
                LostExceptionCheck.begin(run, FAIL, hooks, hooks::settings, new TestMethod("by hand", null));

        assertThat(earlier.ifOpen()).isNull();
        assertThat(run.check()).isSameAs(later);
        end(null);
        assertThat(run.check()).isNull();
        assertThat(RunSummary.end()).contains("watched 1 test:");
    }

    @Test
    void hooksAreInPlaceForAsLongAsTheWorkIsWatched() {
        SimpleApplicationEventMulticaster bean = new SimpleApplicationEventMulticaster();
        ErrorHandler own = failure -> {};
        bean.setErrorHandler(own);
        begin(FAIL);
        new MulticasterHook(hooks).see(bean, "multicaster");
        assertThat(bean).extracting("errorHandler").isNotSameAs(own);

        end(null);

        assertThat(bean).extracting("errorHandler").isSameAs(own);
    }

    private LostExceptionCheck begin(Policy policy, String... properties) {
        Settings settings = settingsOf(properties);
        hooks = new ContextHooks(() -> settings, null);
        if (!context.isActive()) {
            context.refresh();
        }
        ContextLife life = new ContextLife(hooks, context);
        life.contextReady();
        lives.add(life);
        run = ActiveTests.beginOwn(Runner.ANNOTATION, "by hand", ActiveTests.current());
        return LostExceptionCheck.begin(run, policy, hooks, hooks::settings, new TestMethod("by hand", null));
    }

    private void end(Throwable ownFailure) {
        try {
            LostExceptionCheck.end(run, ownFailure);
        } finally {
            ActiveTests.end(run, Runner.ANNOTATION);
        }
    }

    private void closeContext() {
        context.close();
        lives.forEach(ContextLife::contextClosed);
    }

    private static void logToAMutedLogger() {
        Logger muted = (Logger) LoggerFactory.getLogger("muted");
        muted.setLevel(Level.OFF);
        assertThat(muted.isErrorEnabled()).isFalse();
        muted.setLevel(null);
    }
}
