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
    private volatile List<Raised> failures = List.of();

    Work(Capture capture, Object name) {
        this.capture = capture;
        this.name = name;
    }

    /** Makes the current thread part of the work, and returns the capture to {@link Capture#restore}. */
    public @Nullable Capture enter() {
        thread = Thread.currentThread().getName();
        return capture.enter();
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
    public synchronized void fail(Throwable exception, boolean inFuture) {
        List<Raised> all = new ArrayList<>(failures);
        all.removeIf(
                known -> known.inFuture() && !inFuture && Wrappers.core(known.exception()) == Wrappers.core(exception));
        if (all.stream().noneMatch(known -> Wrappers.core(known.exception()) == Wrappers.core(exception))) {
            all.add(Raised.inBackground(exception, name, inFuture));
            failures = all;
        }
    }

    /** The work now takes one more {@link #endPart} to end. */
    public void addPart() {
        parts.incrementAndGet();
    }

    public void endPart() {
        if (parts.decrementAndGet() == 0) {
            capture.finish(this, failures);
        }
    }

    /** What is left of the work will never run. */
    public void abandon() {
        capture.finish(this, failures);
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
