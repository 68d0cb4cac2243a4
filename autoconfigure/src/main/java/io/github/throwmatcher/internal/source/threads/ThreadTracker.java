package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.support.ApplicationCode;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** How one capture follows threads: its settings, and the tasks that it is waiting to see run. */
final class ThreadTracker {

    private static final AtomicLong OPENED = new AtomicLong();

    final Capture capture;
    final ApplicationCode application;
    final CombinedFutures combinedFutures;

    /** A timer that is due after this long is not waited for. */
    final Duration horizon;

    /** How many trackers had been made with this one. */
    final long number = OPENED.incrementAndGet();

    private final boolean isInFollowingTest;
    private final WeakIdentityMap<Object, Boolean> raised = new WeakIdentityMap<>();
    private final Set<Ticket> pending = new LinkedHashSet<>();
    private boolean closed;

    ThreadTracker(Capture capture, Duration horizon, ApplicationCode application) {
        this.capture = capture;
        this.horizon = horizon;
        this.application = application;
        ThreadTracker ofTest = ownTrackerOf(capture.parent());
        this.isInFollowingTest = ofTest != null;
        this.combinedFutures = ofTest != null ? ofTest.combinedFutures : new CombinedFutures();
    }

    /** Returns null if what the current thread hands over is not followed. */
    static @Nullable ThreadTracker current() {
        return forDelay(0);
    }

    /** As {@link #current}, and null if a timer with this delay would be due after the timeout. */
    static @Nullable ThreadTracker forDelay(long nanos) {
        return of(CurrentCapture.get(), nanos);
    }

    /** What an assertion does not follow is still the work of the test around it. */
    static @Nullable ThreadTracker of(@Nullable Capture capture, long delayNanos) {
        ThreadTracker own = ownTrackerOf(capture);
        if (own != null && own.awaits(delayNanos)) {
            return own;
        }
        return capture == null ? null : of(capture.parent(), delayNanos);
    }

    static @Nullable ThreadTracker ownTrackerOf(@Nullable Capture capture) {
        return capture == null ? null : capture.resources().get(ThreadTracker.class);
    }

    boolean awaits(long delayNanos) {
        return Duration.ofNanos(delayNanos).compareTo(horizon) < 0;
    }

    /** Counts the trackers that have been made, which serves as a clock. */
    static long opened() {
        return OPENED.get();
    }

    /** Returns false if the capture has had this failure before, from another future of the same chain. */
    boolean isFirstToRaise(Object failure) {
        return raised.put(failure, true) == null;
    }

    /** Returns false once an assertion has ended in a test that leaves threads out. Nothing then tells when a future is read. */
    synchronized boolean stillSeesReads() {
        return !closed || isInFollowingTest;
    }

    void keep(Ticket task) {
        synchronized (this) {
            if (!closed) {
                pending.add(task);
                return;
            }
        }
        task.cancel();
    }

    synchronized void forget(Ticket task) {
        pending.remove(task);
    }

    void close() {
        List<Ticket> left;
        synchronized (this) {
            closed = true;
            left = List.copyOf(pending);
            pending.clear();
        }
        left.forEach(Ticket::cancel);
    }
}
