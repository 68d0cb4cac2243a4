package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.core.UnfinishedWork;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a run has found, as text only, so that it keeps nothing of the application's in memory. Equal findings
 * form one {@link Group}.
 *
 * @param exception the name of its class; null for unfinished work
 * @param message the exception's, or why the work has not ended
 */
record Finding(
        FindingKind kind,
        @Nullable String exception,
        @Nullable String message,
        String source) {

    static Finding of(FindingKind kind, Throwable exception, String source) {
        String message = StackTraces.messageOf(exception);
        return new Finding(
                kind,
                Clipping.to(300, exception.getClass().getName()),
                message == null ? null : Clipping.to(1_000, message),
                Clipping.to(300, source));
    }

    static Finding of(UnfinishedWork work) {
        return new Finding(
                FindingKind.UNFINISHED,
                null,
                Clipping.to(1_000, Values.whyUnfinished(work)),
                Clipping.to(300, Values.plain(work.name())));
    }

    /** Stands for all that differ from this one only in their message. */
    Finding withAnyMessage() {
        return new Finding(kind, exception, "(with other messages)", source);
    }

    /** Stands for all of this kind that there was no room for. */
    Finding anyOther() {
        return new Finding(kind, null, "(too many different ones to list)", "other sources");
    }
}
