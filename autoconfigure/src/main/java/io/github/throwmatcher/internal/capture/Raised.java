package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.rule.Origin;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it was seen, wrappers and all.
 *
 * @param source what raised it; put into words only for a report
 * @param inFuture whether background work left it in a future, from which the application may have recovered
 */
public record Raised(
        Throwable exception,
        Origin origin,
        Object source,
        @Nullable String thread,
        boolean inFuture) {

    public static Raised byCall(Throwable exception) {
        return new Raised(exception, Origin.CALL, "the call", null, false);
    }

    public static Raised byResult(Throwable exception, Object result) {
        return new Raised(exception, Origin.RESULT, result, null, false);
    }

    public static Raised inBackground(Throwable exception, Object source, boolean inFuture) {
        return new Raised(
                exception, Origin.BACKGROUND, source, Thread.currentThread().getName(), inFuture);
    }
}
