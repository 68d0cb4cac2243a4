package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One piece of background work, counted from the moment it is handed over until it ends. */
public final class Work {

    private final Capture capture;
    private final Object name;
    private final AtomicInteger parts = new AtomicInteger(1);
    private volatile @Nullable String thread;
    private List<Raised> failures = List.of();
    private boolean ended;

    /** A name that may know why its work has not ended. */
    public interface Explained {

        @Nullable
        String likelyCause();
    }

    Work(Capture capture, Object name) {
        this.capture = capture;
        this.name = name;
    }

    /** Work that is not waited for, though what it raises counts if that is in time. */
    public static Work unawaited(Capture capture, Object name) {
        Work work = new Work(capture, name);
        work.ended = true;
        return work;
    }

    /** Makes the current thread part of the work, and returns the capture to {@link Capture#restore}. */
    public @Nullable Capture enter() {
        runsOn(Thread.currentThread());
        return capture.enter();
    }

    public void runsOn(Thread running) {
        thread = running.getName();
    }

    /** Runs the code as part of the work. */
    public void run(Runnable code) {
        Capture outer = enter();
        try {
            code.run();
        } finally {
            Capture.restore(outer);
        }
    }

    /**
     * Failures are published when the work ends, so the application's own handlers have run by then. One exception may
     * pass several hooks, and counts once.
     */
    @SuppressWarnings("ReferenceEquality")
    public void fail(Throwable exception, boolean inFuture) {
        Throwable core = Wrappers.core(exception);
        Raised raised = Raised.inBackground(exception, name, inFuture);
        synchronized (this) {
            List<Raised> all = new ArrayList<>(failures.size() + 1);
            for (Raised known : failures) {
                if (Wrappers.core(known.exception()) != core) {
                    all.add(known);
                } else if (inFuture || !known.inFuture()) {
                    return;
                }
            }
            if (inFuture) {
                Reads.forget(core);
            }
            all.add(raised);
            failures = all;
            if (!ended) {
                return;
            }
        }
        capture.raise(raised);
    }

    /** The work now takes one more {@link #endPart} to end. */
    public void addPart() {
        parts.incrementAndGet();
    }

    public void endPart() {
        if (parts.decrementAndGet() == 0) {
            abandon();
        }
    }

    /** What is left of the work will never run, or is not waited for. */
    public void abandon() {
        List<Raised> due;
        synchronized (this) {
            if (ended) {
                return;
            }
            ended = true;
            due = failures;
        }
        capture.finish(this, due);
    }

    /** The work ran on its caller's thread, and the caller got its exception. */
    public synchronized void forgive() {
        failures = List.of();
    }

    public Capture capture() {
        return capture;
    }

    public Object name() {
        return name;
    }

    /** Null until the work has started. */
    public @Nullable String thread() {
        return thread;
    }
}
