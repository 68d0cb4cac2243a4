package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import org.jspecify.annotations.Nullable;

/**
 * One sighting of an exception, wrappers and all. Several hooks may see the same {@link Throw}.
 *
 * @param source what raised it; put into words only for a report
 * @param reads for an exception in a future, who has looked at that; null where that cannot be known
 * @param workId the same object for all the sightings in one piece of work
 */
public record Raised(
        Throwable exception,
        Origin origin,
        Object source,
        @Nullable String thread,
        Fate fate,
        @Nullable FutureReads reads,
        Object workId) {

    /** An exception that the call itself has thrown, on the current thread. */
    public static Raised byCall(Throwable exception) {
        return onThisThread(exception, Origin.CALL, "the call", Fate.UNCAUGHT);
    }

    public static Raised byResult(Throwable exception, Object result) {
        return new Raised(exception, Origin.RESULT, result, null, Fate.UNCAUGHT, null, new Object());
    }

    /** An exception of no particular piece of work, on the thread that raised it. */
    public static Raised inBackground(Throwable exception, Object source, Fate fate) {
        return onThisThread(exception, Origin.BACKGROUND, source, fate);
    }

    private static Raised onThisThread(Throwable exception, Origin origin, Object source, Fate fate) {
        return new Raised(exception, origin, source, nameOf(Thread.currentThread()), fate, null, new Object());
    }

    /** A thread's name for a report. A virtual thread has none unless it is given one. */
    public static String nameOf(Thread thread) {
        String name = thread.getName();
        return name.isEmpty() ? "#" + thread.getId() : name;
    }

    /** The exception without its wrappers. */
    public Throwable core() {
        return Wrappers.core(exception);
    }

    public boolean inFuture() {
        return fate == Fate.IN_FUTURE;
    }

    public boolean isLogged() {
        return fate == Fate.LOGGED || fate == Fate.WARNED;
    }

    /** Whether a hook has seen it go where the application cannot recover from it any more. */
    public boolean isFinal() {
        return !isLogged() && !CountingPolicy.isRecoverable(this);
    }

    public Raised with(Fate other) {
        return new Raised(exception, origin, source, thread, other, reads, workId);
    }

    /** The same sighting, of one member of a composite exception. */
    public Raised of(Throwable member) {
        return new Raised(member, origin, source, thread, fate, reads, workId);
    }

    /** The same sighting, as {@link Fate#UNREAD} if nobody has read its future so far. */
    Raised asOfNow() {
        return inFuture() && reads != null && !reads.wasRead() ? with(Fate.UNREAD) : this;
    }
}
