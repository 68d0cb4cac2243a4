package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.MaskedMessages;
import io.github.throwmatcher.internal.support.Throwables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts how often one defect has shown in this JVM, and in which tests and threads. */
final class Occurrences {
    private final Finding first;
    private final @Nullable Class<?> type;

    /** The phrases that all its messages have in common, so that an id in one of them never gets into the advice. */
    private final List<String> phrases;

    private Names tests = Names.NONE;
    private Names threads = Names.NONE;
    private long count;

    /**
     * Begins to count a defect.
     *
     * @param defect null where there is no exception to allow
     */
    Occurrences(Finding first, @Nullable Throwable defect) {
        this.first = first;
        this.type = defect == null || AllowAdvice.isFailedAssertion(defect) ? null : defect.getClass();
        this.phrases = new ArrayList<>(
                defect == null || MaskedMessages.includeThatOf(defect) ? List.of() : AllowAdvice.phrasesIn(defect));
    }

    void add(@Nullable Throwable defect, @Nullable String test, @Nullable String thread) {
        count++;
        tests = tests.and(test);
        threads = threads.and(thread);
        String message = defect == null ? null : Throwables.messageOf(defect);
        phrases.removeIf(phrase -> message == null || !message.contains(phrase));
    }

    /** Where no test can be named, the thread is the best clue to who is behind a finding. */
    Finding toFinding() {
        String source = tests.isEmpty() && !threads.isEmpty()
                ? first.source() + ", on thread " + threads.joined(3)
                : first.source();
        return first.occurring(count, source, tests, type == null ? null : AllowAdvice.entryFor(type, phrases));
    }
}
