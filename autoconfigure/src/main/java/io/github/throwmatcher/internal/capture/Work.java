package io.github.throwmatcher.internal.capture;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One piece of background work, counted from the moment it is handed over until it ends. */
public final class Work {

    private final Capture capture;
    private final Object name;
    private final AtomicInteger parts = new AtomicInteger(1);
    private volatile @Nullable String thread;
    private volatile @Nullable Raised failure;

    Work(Capture capture, Object name) {
        this.capture = capture;
        this.name = name;
    }

    /** Makes the current thread part of the work, and returns the capture to {@link Capture#restore}. */
    public @Nullable Capture enter() {
        thread = Thread.currentThread().getName();
        return capture.enter();
    }

    /** The first failure is published when the work ends, so the application's own handlers have run by then. */
    public void fail(Throwable exception, boolean inFuture) {
        if (failure == null) {
            failure = Raised.inBackground(exception, name, inFuture);
        }
    }

    /** The work now takes one more {@link #endPart} to end. */
    public void addPart() {
        parts.incrementAndGet();
    }

    public void endPart() {
        if (parts.decrementAndGet() == 0) {
            capture.finish(this, failure);
        }
    }

    /** The work was refused, and will never run. */
    public void abandon() {
        capture.finish(this, failure);
    }

    public Object name() {
        return name;
    }

    /** Null until the work has started. */
    public @Nullable String thread() {
        return thread;
    }
}
