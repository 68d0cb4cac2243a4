package io.github.throwmatcher.internal.core;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes on each exception that a test, an assertion or a request answers for. The summary of a run listens, since the
 * same exception may be logged, or end a thread, after that thread has stopped working for its owner.
 */
public final class AccountedFor {

    private static volatile @Nullable Consumer<Throwable> listener;

    private AccountedFor() {}

    public static void add(Throwable exception) {
        Consumer<Throwable> told = listener;
        if (told != null) {
            told.accept(exception);
        }
    }

    public static void tell(@Nullable Consumer<Throwable> newListener) {
        listener = newListener;
    }

    public static boolean isListenedTo() {
        return listener != null;
    }
}
