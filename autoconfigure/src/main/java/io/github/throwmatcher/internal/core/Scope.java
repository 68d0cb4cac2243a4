package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.Nullable;

/** The time in which one thread works for one capture. It may be closed from any thread, and more than once. */
public final class Scope implements AutoCloseable {

    /** Where every thread starts: it works for nobody. */
    static final Scope OUTERMOST = new Scope(null, null, null, null, null, false);

    private final @Nullable ScopeStack stack;
    private final @Nullable Scope outer;
    private final @Nullable Capture capture;
    private final @Nullable WorkState work;
    private final boolean isClaimed;
    private final boolean showsThread;
    private @Nullable Object subject;
    private volatile boolean closed;

    Scope(
            @Nullable ScopeStack stack,
            @Nullable Scope outer,
            @Nullable Capture capture,
            @Nullable WorkState work,
            @Nullable Object subject,
            boolean isClaimed) {
        this.isClaimed = isClaimed;
        this.stack = stack;
        this.outer = outer;
        this.capture = capture;
        this.work = work;
        this.subject = subject;
        this.showsThread = work != null && work.runsOn(Thread.currentThread());
    }

    /**
     * Notes what the thread is busy with, for a hook further down the stack that is not handed it. The thread goes on working for the
     * same owner.
     */
    public static Scope about(Object subject) {
        return CurrentCapture.about(subject);
    }

    /** The subject of the thread's innermost open scope that has one of this type. */
    public static <T> @Nullable T find(Class<T> type) {
        for (Scope scope = CurrentCapture.innermost(); scope != null; scope = scope.outer()) {
            if (type.isInstance(scope.subject)) {
                return type.cast(scope.subject);
            }
        }
        return null;
    }

    /** As {@link #find}, but only if the thread has entered no further scope since. */
    public static <T> @Nullable T findInnermost(Class<T> type) {
        Object subject = CurrentCapture.innermost().subject;
        return type.isInstance(subject) ? type.cast(subject) : null;
    }

    /** Closes the scope. It has the form of advice for the end of a woven method. */
    public void leave(@Nullable Object result, @Nullable Throwable thrown) {
        close();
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

    /** Whether any hook has said whom the thread works for, if only for nobody. */
    boolean isClaimed() {
        return isClaimed;
    }
}
