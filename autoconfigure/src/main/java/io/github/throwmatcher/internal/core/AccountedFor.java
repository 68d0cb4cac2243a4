package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.Nullable;

/**
 * Tells the summary of a run about each exception that a test, an assertion or a request answers for. The same exception may be logged,
 * or end a thread, after that thread has stopped working for its owner, and must not be listed as nobody's then.
 */
public final class AccountedFor {

    private static volatile @Nullable ThrowRecord ofUnownedThreads;

    private AccountedFor() {}

    public static void add(Throwable exception) {
        ThrowRecord record = ofUnownedThreads;
        if (record != null) {
            record.answerFor(Raised.byResult(exception, "its owner"));
        }
    }

    /** Sets the record that the summary keeps of threads with no owner, or null while there is no summary. */
    public static void tell(@Nullable ThrowRecord record) {
        ofUnownedThreads = record;
    }
}
