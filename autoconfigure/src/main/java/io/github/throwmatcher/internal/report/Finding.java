package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.MaskedMessages;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One defect that a run has found, however often it showed. It is text only, so that it keeps nothing of the
 * application's in memory and can be read back from a file. Its components are fields of that file.
 *
 * @param exception the name of its class; null for unfinished work
 * @param message that of the first occurrence, or why the work has not ended
 * @param at the application's frame that is nearest to the throw
 * @param causes from the direct cause down to the root
 * @param allow the entry for {@code throwmatcher.allow} that would silence every occurrence
 */
public record Finding(
        FindingKind kind,
        long count,
        @Nullable String exception,
        @Nullable String message,
        String source,
        @Nullable String at,
        List<Cause> causes,
        Names tests,
        List<String> violations,
        @Nullable String stackTrace,
        @Nullable String allow) {
    /** One link of an exception's chain. */
    public record Cause(String exception, @Nullable String message) {

        @Override
        public String toString() {
            return exception + (message == null ? "" : ": " + message);
        }
    }

    /** Kind by kind, and the most frequent first. */
    static final Comparator<Finding> FOR_READERS =
            Comparator.comparing(Finding::kind).thenComparing(Finding::count, Comparator.reverseOrder());

    static Finding of(FindingKind kind, Throwable defect, String source, @Nullable StackTraceElement at) {
        List<Throwable> chain = Wrappers.chain(defect);
        List<Cause> causes = StackTraces.shownOf(chain).stream()
                .skip(1)
                .map(cause -> new Cause(nameOf(cause), messageOf(cause, 300)))
                .toList();
        // A violation may quote the very value that the log has masked.
        List<String> violations =
                chain.stream().anyMatch(MaskedMessages::includeThatOf) ? List.of() : Values.violations(defect);
        return new Finding(
                kind,
                0,
                nameOf(defect),
                messageOf(defect, 1_000),
                Clipping.to(300, source),
                at == null ? null : Clipping.to(300, at.toString()),
                causes,
                Names.NONE,
                violations.stream().map(line -> Clipping.to(120, line)).toList(),
                StackTraces.of(defect),
                null);
    }

    /** Makes a finding that is no single exception: unfinished work, or all that there was no room for. */
    static Finding of(FindingKind kind, String source, String message) {
        String why = Clipping.to(1_000, message);
        String where = Clipping.to(300, source);
        return new Finding(kind, 0, null, why, where, null, List.of(), Names.NONE, List.of(), null, null);
    }

    /** The same defect, with all its occurrences. */
    Finding occurring(long times, String where, Names inTests, @Nullable String allowedBy) {
        return new Finding(
                kind, times, exception, message, where, at, causes, inTests, violations, stackTrace, allowedBy);
    }

    Optional<Cause> rootCause() {
        return causes.isEmpty() ? Optional.empty() : Optional.of(causes.get(causes.size() - 1));
    }

    static String nameOf(Throwable exception) {
        return Clipping.to(300, exception.getClass().getName());
    }

    static @Nullable String messageOf(Throwable exception, int bytes) {
        String message = MaskedMessages.shownFor(exception);
        return message == null ? null : Clipping.to(bytes, message);
    }
}
