package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.rule.Origin;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it was seen, wrappers and all.
 *
 * @param source what raised it; put into words only for a report
 */
public record Raised(
        Throwable exception,
        Origin origin,
        Object source,
        @Nullable String thread,
        Fate fate) {

    /** What became of the exception, which decides where it counts. */
    public enum Fate {
        UNCAUGHT,
        /** The application may have recovered from it: it went into a future. */
        IN_FUTURE,
        /** It went into a future, and nobody had read or handled that when all the work had ended. */
        UNREAD,
        /** A listener threw it in one attempt at a message, and a later attempt may succeed. */
        IN_ATTEMPT,
        /** A server had no handler for it, and its client got only a status. */
        BEHIND_STATUS,
        /** A server's handler made a response of it, which the test may have checked. */
        HANDLED
    }

    public static Raised byCall(Throwable exception) {
        return new Raised(exception, Origin.CALL, "the call", null, Fate.UNCAUGHT);
    }

    public static Raised byResult(Throwable exception, Object result) {
        return new Raised(exception, Origin.RESULT, result, null, Fate.UNCAUGHT);
    }

    public static Raised inBackground(Throwable exception, Object source, boolean inFuture) {
        return new Raised(
                exception,
                Origin.BACKGROUND,
                source,
                Thread.currentThread().getName(),
                inFuture ? Fate.IN_FUTURE : Fate.UNCAUGHT);
    }

    public boolean inFuture() {
        return fate == Fate.IN_FUTURE;
    }

    public Raised with(Fate other) {
        return new Raised(exception, origin, source, thread, other);
    }

    /** Whether the application may have recovered from it, so that it counts only on request. */
    public boolean isRecoverable() {
        return fate == Fate.IN_FUTURE || fate == Fate.IN_ATTEMPT;
    }
}
