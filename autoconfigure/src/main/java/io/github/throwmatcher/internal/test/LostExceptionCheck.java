package io.github.throwmatcher.internal.test;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.capture.Scope;
import io.github.throwmatcher.internal.capture.UnfinishedWork;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.context.settings.Follow;
import io.github.throwmatcher.internal.context.settings.LostExceptions;
import io.github.throwmatcher.internal.context.settings.Settings;
import io.github.throwmatcher.internal.expectation.Sightings;
import io.github.throwmatcher.internal.report.LossReports;
import io.github.throwmatcher.internal.report.Report;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import io.github.throwmatcher.internal.thread.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Watches one test, from before its set-up until its work has ended. It is opened and ended on the test's thread. */
public final class LostExceptionCheck {

    private final Capture capture;
    private final ContextHooks contextHooks;
    private final Settings settings;
    private final TestMethod test;
    private final boolean fails;
    private final Losses losses;
    private final List<Raised> firstLost = new ArrayList<>(0);
    private final AtomicBoolean released = new AtomicBoolean();
    private final Scope scope;
    private long lost;
    private @Nullable Deadline deadline;

    private LostExceptionCheck(Policy policy, ContextHooks contextHooks, TestMethod test) {
        this.contextHooks = contextHooks;
        this.settings = contextHooks.settings();
        this.test = test;
        boolean onAnyThread = policy.onAnyThread() || settings.follows(Follow.THREADS);
        this.fails = policy.mode() == LostExceptions.FAIL;
        this.losses = new Losses(
                policy, onAnyThread, fails ? this::keep : raised -> RunSummary.add(raised, test.name(), settings));
        contextHooks.temporary().acquire();
        this.capture = Capture.ofTest(losses);
        capture.belongTo(contextHooks);
        if (onAnyThread) {
            Threads.follow(capture, settings.timeout(), settings.packages());
        }
        this.scope = CurrentCapture.enter(capture);
    }

    /** Starts to watch the test, unless the policy says not to. This takes the place of an earlier runner's check. */
    public static @Nullable LostExceptionCheck begin(
            TestRun run, Policy policy, ContextHooks context, TestMethod test) {
        end(run, null);
        if (policy.mode() == LostExceptions.IGNORE
                || (policy.mode() == LostExceptions.REPORT && !SupportedVersions.areMet())) {
            return null;
        }
        SupportedVersions.check();
        LostExceptionCheck check = new LostExceptionCheck(policy, context, test);
        run.watchWith(check);
        return check;
    }

    /** Throws the report of what the test has lost, unless it has a failure of its own to hold that. */
    public static void end(TestRun run, @Nullable Throwable ownFailure) {
        LostExceptionCheck check = run.ownCheck();
        if (check != null) {
            try {
                check.end(ownFailure);
            } finally {
                // Only now, since the work may still send requests that nothing else marks as the test's.
                run.watchWith(null);
            }
        }
    }

    Capture capture() {
        return capture;
    }

    public void cannotFollow(BlindSpot blindSpot) {
        capture.cannotFollow(blindSpot);
    }

    /** Gives the work time to end before something is taken from under it, where this check waits at all. */
    public void awaitWork(@Nullable Duration atMost) {
        if (fails) {
            try {
                awaitEnd(
                        atMost != null && atMost.compareTo(settings.timeout()) < 0
                                ? Deadline.after(atMost)
                                : deadline());
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void end(@Nullable Throwable ownFailure) {
        if (!fails) {
            scope.close();
            capture.changes().tell(() -> OwnThreads.execute(this::summariseIfEnded));
            summariseIfEnded();
            return;
        }
        Report report;
        try {
            report = judge();
        } finally {
            scope.close();
            release();
        }
        if (report == null) {
            return;
        }
        AssertionError error = report.toError(test.location());
        if (ownFailure == null || ownFailure instanceof TestAbortedException) {
            throw error;
        }
        ownFailure.addSuppressed(error);
    }

    private @Nullable Report judge() {
        Report unfinished = null;
        boolean leftInterrupted = Thread.interrupted(); // By the test, which does not mean that we are to stop.
        try {
            if (!awaitEnd(deadline())) {
                unfinished = LossReports.timedOut(settings, capture.unfinished());
            }
        } catch (InterruptedException interrupt) {
            leftInterrupted = true;
            unfinished = LossReports.interrupted(capture.unfinished());
        }
        if (leftInterrupted) {
            Thread.currentThread().interrupt();
        }
        losses.settle();
        List<UnfinishedWork> running = capture.unfinished();
        synchronized (firstLost) {
            if (lost > 0) {
                return LossReports.lost(firstLost, lost, running);
            }
        }
        BlindSpot blindSpot = blindSpot();
        return unfinished == null && blindSpot != null ? LossReports.unfollowed(blindSpot) : unfinished;
    }

    private boolean awaitEnd(Deadline limit) throws InterruptedException {
        while (!hasEnded()) {
            if (!capture.changes().await(limit)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasEnded() {
        capture.changes().reset();

        return capture.takeProgress().finished();
    }

    private void summariseIfEnded() {
        if (hasEnded() && release()) {
            losses.settle();
            BlindSpot blindSpot = blindSpot();
            if (blindSpot != null) {
                RunSummary.addUnwatched(blindSpot, test.name());
            }
        }
    }

    private void keep(Raised raised) {
        synchronized (firstLost) {
            if (lost++ < Sightings.MOST_KEPT) {
                firstLost.add(raised);
            }
        }
    }

    private @Nullable BlindSpot blindSpot() {
        BlindSpot inContext = contextHooks.backgroundBlindSpot();
        return inContext != null ? inContext : capture.blindSpot(false);
    }

    private Deadline deadline() {
        if (deadline == null) {
            deadline = Deadline.after(settings.timeout());
        }
        return deadline;
    }

    private boolean release() {
        boolean first = released.compareAndSet(false, true);
        if (first) {
            capture.close(null);
            contextHooks.temporary().release();
        }
        return first;
    }
}
