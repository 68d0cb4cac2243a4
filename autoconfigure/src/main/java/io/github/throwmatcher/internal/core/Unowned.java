package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.Nullable;

/** The way from any hook to the summary's list of exceptions on threads that work for no test. Without a summary, nothing happens. */
public final class Unowned {
    /** Keeps that list. */
    public interface Listener {
        void hear(Raised raised);

        void ruleOut(Throwable exception);
    }

    private static volatile @Nullable Listener listener;

    private Unowned() {}

    public static void sendTo(@Nullable Listener summary) {
        listener = summary;
    }

    public static boolean areHeard() {
        return listener != null;
    }

    public static void raise(Raised raised) {
        Listener summary = listener;
        if (summary != null) {
            summary.hear(raised);
        }
    }

    /**
     * A test, an assertion or a request answers for this exception. It may still be logged, or end a thread, after that
     * thread has stopped working for its owner, and must not be listed as nobody's then.
     */
    public static void ruleOut(Throwable exception) {
        Listener summary = listener;
        if (summary != null) {
            summary.ruleOut(exception);
        }
    }
}
