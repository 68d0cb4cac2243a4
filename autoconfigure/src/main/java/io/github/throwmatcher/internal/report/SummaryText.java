package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.support.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The summary for the console: the most frequent findings of each kind, what was not seen, and one line with the counts. */
public final class SummaryText {

    private static final String PREFIX = "ThrowMatcher: ";
    private static final int MOST_FINDINGS = 25;
    private static final int MOST_TESTS = 5;
    private static final int MOST_CHARACTERS = 200;

    private final StringBuilder text = new StringBuilder();

    private SummaryText() {}

    /** The notices are lines about the files, and come last before the counts. */
    public static String of(RunReport run, List<String> notices) {
        SummaryText out = new SummaryText();
        for (FindingKind kind : FindingKind.values()) {
            out.list(kind, run);
        }
        out.responses(run.responses());
        if (!run.warnings().isEmpty()) {
            out.line(PREFIX + "only logged at WARN: " + warnings(run.warnings()));
            out.line("");
        }
        out.line(PREFIX + "not seen in this run");
        Stream.concat(run.unseen().stream(), run.limits().stream()).forEach(each -> out.line("  - " + each));
        out.line("");
        notices.forEach(notice -> out.line(PREFIX + notice));
        out.line(PREFIX + counts(run));
        return out.text.toString();
    }

    /** The most frequent class first. */
    static String warnings(Map<String, Long> byClass) {
        return byClass.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(entry -> entry.getValue() + " x " + entry.getKey())
                .collect(Collectors.joining(", "));
    }

    private static String counts(RunReport run) {
        return Arrays.stream(FindingKind.values())
                .map(kind -> run.count(kind) + " " + kind.word())
                .collect(Collectors.joining(", ", "watched " + Texts.count(run.watched(), "test") + ": ", ""));
    }

    private void list(FindingKind kind, RunReport run) {
        List<Finding> findings = run.findings(kind);
        if (findings.isEmpty()) {
            return;
        }
        line(PREFIX + kind.heading(run.count(kind)));
        findings.stream().limit(MOST_FINDINGS).forEach(this::describe);
        long others =
                findings.stream().skip(MOST_FINDINGS).mapToLong(Finding::count).sum();
        if (others > 0) {
            line("");
            line("  " + others + " x others; throwmatcher.report-directory gets a longer list");
        }
        line("");
    }

    private void describe(Finding finding) {
        line("");
        if (finding.exception() == null) {
            line("  " + finding.count() + " x " + finding.source() + ", "
                    + shortened(String.valueOf(finding.message())));
        } else {
            line("  " + finding.count() + " x " + exception(finding.exception(), finding.message()));
            finding.rootCause().ifPresent(root -> fact("cause", exception(root.exception(), root.message())));
            fact("from ", finding.source());
        }
        finding.violations().forEach(violation -> fact("invalid", violation));
        fact("at   ", finding.at());
        fact("tests", finding.tests().isEmpty() ? null : finding.tests().joined(MOST_TESTS));
        fact("allow", finding.allow() == null ? null : "throwmatcher.allow=" + finding.allow());
    }

    /** Writes one line for all the error responses, and one for each crash among them. */
    private void responses(List<ErrorResponse> responses) {
        long count = responses.stream().mapToLong(ErrorResponse::count).sum();
        if (count == 0) {
            return;
        }
        line(PREFIX + "passing tests got " + Texts.count(count, "error response")
                + " without naming the exception; the page in throwmatcher.report-directory has a matcher for each");
        responses.stream().filter(response -> response.status() == 500).forEach(crash -> {
            line("");
            line("  " + crash.count() + " x " + Answer.describe(crash.request(), crash.status()) + ": "
                    + exception(crash.exception(), crash.message()));
            fact("tests", crash.tests().joined(MOST_TESTS));
        });
        line("");
    }

    private static String exception(String name, @Nullable String message) {
        return name + (message == null ? ", with no message" : ": \"" + shortened(message) + '"');
    }

    private void fact(String label, @Nullable String value) {
        if (value != null) {
            line("      " + label + " : " + value);
        }
    }

    /** A message or a test's name must not move the cursor, nor pass for a line of ours. */
    private void line(String line) {
        text.append(line.replaceAll("\\p{Cc}", " ")).append('\n');
    }

    /** On one line, since the telling part of a message is often not its first. */
    private static String shortened(String message) {
        String line = message.strip().replaceAll("\\s*\\R\\s*", " ");
        return line.length() > MOST_CHARACTERS ? line.substring(0, MOST_CHARACTERS) + "..." : line;
    }
}
