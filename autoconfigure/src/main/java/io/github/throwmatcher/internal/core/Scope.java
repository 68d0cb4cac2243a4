package io.github.throwmatcher.internal.core;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The time in which one thread works for one capture. A thread's scopes form a stack, and the innermost open one decides. The
 * stack is not inherited: a pooled thread would go on working for the test that happened to create it.
 *
 * <p>A scope may be closed from any thread, and more than once. Only its own thread changes the stack.
 */
public final class Scope implements AutoCloseable {

    /** Where every thread starts: it works for nobody. */
    private static final Scope OUTERMOST = new Scope(null, null, null, null, false);

    private static final ThreadLocal<@Nullable Scope> INNERMOST = new ThreadLocal<>();
    private static final List<Runnable> FOR_NEW_THREADS = new CopyOnWriteArrayList<>();

    final @Nullable Capture capture;
    final @Nullable WorkState work;

    /** Whether any hook has said whom the thread works for, if only for nobody. */
    final boolean isClaimed;

    private final @Nullable Scope outer;
    private final boolean showsThread;
    private @Nullable Object subject;
    private volatile boolean closed;

    private Scope(
            @Nullable Scope outer,
            @Nullable Capture capture,
            @Nullable WorkState work,
            @Nullable Object subject,
            boolean isClaimed) {
        this.outer = outer;
        this.capture = capture;
        this.work = work;
        this.subject = subject;
        this.isClaimed = isClaimed;
        this.showsThread = work != null && work.runsOn(Thread.currentThread());
    }

    /**
     * Notes what the thread is busy with, for a hook further down the stack that is not handed it. The thread goes on working
     * for the same owner.
     */
    public static Scope about(Object subject) {
        Scope around = innermost();
        return enter(around.capture, around.work, subject, around.isClaimed);
    }

    /** The subject of the thread's innermost open scope that has one of this type. */
    public static <T> @Nullable T find(Class<T> type) {
        for (Scope scope = innermost(); scope != null; scope = scope.outer()) {
            if (type.isInstance(scope.subject)) {
                return type.cast(scope.subject);
            }
        }
        return null;
    }

    /** As {@link #find}, but only if the thread has entered no further scope since. */
    public static <T> @Nullable T findInnermost(Class<T> type) {
        Object subject = innermost().subject;
        return type.isInstance(subject) ? type.cast(subject) : null;
    }

    /** The action runs once on each thread, when that first looks for its capture, and may enter a scope for good. */
    public static void onNewThreads(Runnable action) {
        FOR_NEW_THREADS.add(action);
    }

    /** Closes the scope. It has the form of advice for the end of a woven method. */
    public void leave(@Nullable Object result, @Nullable Throwable thrown) {
        close();
    }

    /** Scopes that were entered inside this one and never closed go with it, so that the thread is always given back. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        for (Scope scope = INNERMOST.get(); scope != null; scope = scope.outer) {
            if (equals(scope)) {
                INNERMOST.set(outer);
                break;
            }
        }
        closed = true;
        subject = null;
        if (showsThread && work != null) {
            work.leaves(Thread.currentThread());
        }
    }

    static Scope enter(
            @Nullable Capture capture, @Nullable WorkState work, @Nullable Object subject, boolean isClaimed) {
        Scope entered = new Scope(innermost(), capture, work, subject, isClaimed);
        INNERMOST.set(entered);
        return entered;
    }

    static Scope innermost() {
        if (INNERMOST.get() == null) {
            INNERMOST.set(OUTERMOST);
            FOR_NEW_THREADS.forEach(Runnable::run);
        }
        return Objects.requireNonNull(INNERMOST.get()).orOuterIfClosed();
    }

    /** The nearest open scope around this one. */
    @Nullable
    Scope outer() {
        return outer == null ? null : outer.orOuterIfClosed();
    }

    private Scope orOuterIfClosed() {
        Scope scope = this;
        while (scope.closed && scope.outer != null) {
            scope = scope.outer;
        }
        return scope;
    }
}
