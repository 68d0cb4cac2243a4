package io.github.throwmatcher.internal.capture;

import org.jspecify.annotations.Nullable;

/** The time in which one thread works for one capture. It may be closed from any thread, and more than once. */
public final class Scope implements AutoCloseable {

    /** Where every thread starts: it works for nobody. */
    static final Scope OUTERMOST = new Scope(null, null, null, null, null);

    private final @Nullable ScopeStack stack;
    private final @Nullable Scope outer;
    private final @Nullable Capture capture;
    private final @Nullable WorkState work;
    private final boolean showsThread;
    private @Nullable Object subject;
    private volatile boolean closed;

    Scope(
            @Nullable ScopeStack stack,
            @Nullable Scope outer,
            @Nullable Capture capture,
            @Nullable WorkState work,
            @Nullable Object subject) {
        this.stack = stack;
        this.outer = outer;
        this.capture = capture;
        this.work = work;
        this.subject = subject;
        this.showsThread = work != null && work.runsOn(Thread.currentThread());
    }

    @Override
    public void close() {
        if (!closed && stack != null) {
            stack.pop(this);
            closed = true;
            subject = null;
            if (showsThread && work != null) {
                work.leaves(Thread.currentThread());
            }
        }
    }

    Scope orOuterIfClosed() {
        Scope scope = this;
        while (scope.closed && scope.outer != null) {
            scope = scope.outer;
        }
        return scope;
    }

    @Nullable
    Scope outer() {
        return outer == null ? null : outer.orOuterIfClosed();
    }

    @Nullable
    Capture capture() {
        return capture;
    }

    @Nullable
    WorkState work() {
        return work;
    }

    @Nullable
    Object subject() {
        return subject;
    }
}
