package io.github.throwmatcher.internal.assertion.lost;

import io.github.throwmatcher.internal.assertion.expectation.Sightings;
import io.github.throwmatcher.internal.background.thread.Threads;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.capture.Running;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.report.LossReports;
import io.github.throwmatcher.internal.report.Report;
import io.github.throwmatcher.internal.support.ClassFiles;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;
import org.springframework.util.ClassUtils;

/** Watches one test, from before its set-up until its work has ended. It is opened and ended on the test's thread. */
public final class Guard {

    private final Capture capture = new Capture();
    private final Installation installation;
    private final Settings settings;
    private final String test;
    private final Method method;
    private final boolean fails;
    private final Losses losses;
    private final List<Raised> firstLost = new ArrayList<>(0);
    private final AtomicBoolean released = new AtomicBoolean();
    private final TestThreads threads;
    private long lost;
    private @Nullable Deadline deadline;

    private Guard(Policy policy, Installation installation, Class<?> testClass, Method method) {
        boolean onAnyThread = installation.equals(Installation.NONE)
                || installation.settings().follows(Follow.THREADS);
        this.installation = installation;
        this.settings = installation.settings();
        this.test = ClassUtils.getShortName(testClass) + "." + method.getName();
        this.method = method;
        this.fails = policy.mode() == LostExceptions.FAIL;
        this.losses =
                new Losses(policy, onAnyThread, fails ? this::keep : raised -> RunSummary.add(raised, test, settings));
        installation.hooks().acquire();
        capture.openForTest(losses);
        if (onAnyThread) {
            Threads.follow(capture, settings.timeout(), settings.packages());
        }
        this.threads = TestThreads.enter(capture);
    }

    /** Null if the test is not to be watched. With no context there are no beans to hook, so threads are followed. */
    public static @Nullable Guard open(Policy policy, Installation installation, Class<?> testClass, Method method) {
        return policy.mode() == LostExceptions.IGNORE ? null : new Guard(policy, installation, testClass, method);
    }

    public void cannotFollow(BlindSpot blindSpot) {
        capture.cannotFollow(blindSpot);
    }

    /** Gives the work time to end before something is taken from under it, where this guard waits at all. */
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

    /** Throws the report of what was lost, unless the test has a failure of its own to hold it. */
    public void end(@Nullable Throwable ownFailure) {
        if (!fails) {
            threads.leave();
            Running.closed(capture);
            capture.news().tell(() -> OwnThreads.execute(this::summariseIfEnded));
            summariseIfEnded();
            return;
        }
        Report report;
        try {
            report = judge();
        } finally {
            threads.leave(); // Only now, since the work may still send requests that nothing else marks as the test's.
            release();
        }
        if (report == null) {
            return;
        }
        AssertionError error = report.toError(new StackTraceElement[] {ClassFiles.firstLineOf(method)});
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
                unfinished = LossReports.timedOut(settings.timeout(), capture.unfinished());
            }
        } catch (InterruptedException interrupt) {
            leftInterrupted = true;
            unfinished = LossReports.interrupted(capture.unfinished());
        }
        if (leftInterrupted) {
            Thread.currentThread().interrupt();
        }
        losses.settle();
        List<Work> running = capture.unfinished();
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
            if (!capture.news().await(limit)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasEnded() {
        capture.news().markRead();
        capture.review();
        return capture.takeProgress().finished();
    }

    private void summariseIfEnded() {
        if (hasEnded() && release()) {
            losses.settle();
            BlindSpot blindSpot = blindSpot();
            if (blindSpot != null) {
                RunSummary.addUnwatched(blindSpot, test);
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
        BlindSpot inContext = installation.backgroundBlindSpot();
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
            capture.close();
            installation.hooks().release();
        }
        return first;
    }
}
