package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.rule.Origin;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it was seen, wrappers and all.
 *
 * @param source what raised it; put into words only for a report
 * @param wasRead for an exception in a future, whether anybody has looked at that; null where that cannot be known
 */
public record Raised(
        Throwable exception,
        Origin origin,
        Object source,
        @Nullable String thread,
        Fate fate,
        @Nullable BooleanSupplier wasRead) {

    public static Raised byCall(Throwable exception) {
        return new Raised(exception, Origin.CALL, "the call", null, Fate.UNCAUGHT, null);
    }

    public static Raised byResult(Throwable exception, Object result) {
        return new Raised(exception, Origin.RESULT, result, null, Fate.UNCAUGHT, null);
    }

    /** On the thread that raised it. */
    public static Raised inBackground(Throwable exception, Object source, Fate fate) {
        return new Raised(exception, Origin.BACKGROUND, source, nameOf(Thread.currentThread()), fate, null);
    }

    /** A virtual thread has no name unless it is given one. */
    public static String nameOf(Thread thread) {
        String name = thread.getName();
        return name.isEmpty() ? "#" + thread.getId() : name;
    }

    public boolean inFuture() {
        return fate == Fate.IN_FUTURE;
    }

    public boolean isLogged() {
        return fate == Fate.LOGGED || fate == Fate.WARNED;
    }

    public Raised inFuture(@Nullable BooleanSupplier read) {
        return read == null ? this : new Raised(exception, origin, source, thread, fate, read);
    }

    public Raised with(Fate other) {
        return new Raised(exception, origin, source, thread, other, null);
    }
}
