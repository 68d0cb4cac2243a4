package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.UnseenSource;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * All that one JVM's summary says. The console, the page and the JSON file are made from it, and a file can be read back into it.
 *
 * @param module the name of the JVM's working directory; empty in a file that does not say
 * @param classes how many tests of each class were watched
 * @param limits everything else that the run has not seen or does not list, one sentence each
 * @param warnings how many exceptions of each class were only logged at WARN
 */
public record RunReport(
        String module,
        Instant ended,
        long watched,
        Map<String, Long> classes,
        List<UnseenSource> unseen,
        List<String> limits,
        List<Finding> findings,
        List<ErrorResponse> responses,
        Map<String, Long> warnings) {
    long count(FindingKind kind) {
        return findings(kind).stream().mapToLong(Finding::count).sum();
    }

    List<Finding> findings(FindingKind kind) {
        return findings.stream().filter(finding -> finding.kind() == kind).toList();
    }
}
