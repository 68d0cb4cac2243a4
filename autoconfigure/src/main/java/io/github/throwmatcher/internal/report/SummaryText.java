package io.github.throwmatcher.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The summary for the console: the largest groups of each kind, what was not seen, and one line with the counts. */
final class SummaryText {

    private static final String PREFIX = "ThrowMatcher: ";
    private static final int MOST_GROUPS = 25;
    private static final int MOST_TESTS = 5;
    private static final int MOST_CHARACTERS = 200;

    private final StringBuilder text = new StringBuilder();

    private SummaryText() {}

    /** @param notices lines about the files, which come last before the counts */
    static String of(Summary summary, List<String> notices) {
        SummaryText out = new SummaryText();
        for (FindingKind kind : FindingKind.values()) {
            out.list(kind, summary);
        }
        List<String> unseen = Stream.concat(summary.unseen().stream().map(String::valueOf), summary.limits().stream())
                .toList();
        if (!unseen.isEmpty()) {
            out.line(PREFIX + "not seen in this run");
            unseen.forEach(each -> out.line("  - " + each));
            out.line("");
        }
        notices.forEach(notice -> out.line(PREFIX + notice));
        out.line(PREFIX + counts(summary));
        return out.text.toString();
    }

    static String counts(Summary summary) {
        return Arrays.stream(FindingKind.values())
                .map(kind -> summary.count(kind) + " " + kind.word())
                .collect(Collectors.joining(", ", "watched " + Values.count(summary.watched(), "test") + ": ", ""));
    }

    private void list(FindingKind kind, Summary summary) {
        List<Group> groups = summary.groups(kind);
        if (groups.isEmpty()) {
            return;
        }
        line(PREFIX + kind.heading(summary.count(kind)));
        groups.stream().limit(MOST_GROUPS).forEach(this::describe);
        long others = groups.stream().skip(MOST_GROUPS).mapToLong(Group::count).sum();
        if (others > 0) {
            line("");
            line("  " + others + " x others; throwmatcher.report-directory gets a longer list");
        }
        line("");
    }

    private void describe(Group group) {
        Finding finding = group.finding();
        String message = finding.message() == null ? null : firstLine(finding.message());
        line("");
        if (finding.exception() == null) {
            line("  " + group.count() + " x " + group.place() + ", " + message);
        } else {
            line("  " + group.count() + " x " + finding.exception()
                    + (message == null ? ", with no message" : ": \"" + message + '"'));
            fact("from ", group.place());
        }
        group.details().violations().forEach(violation -> fact("invalid", violation));
        fact("at   ", group.details().frame());
        fact("tests", group.tests().isEmpty() ? null : group.tests().joined(MOST_TESTS));
        fact(
                "allow",
                group.details().allow() == null
                        ? null
                        : "throwmatcher.allow=" + group.details().allow());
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

    private static String firstLine(String message) {
        String line = message.lines().findFirst().orElse("");
        return line.length() < message.length() || line.length() > MOST_CHARACTERS
                ? line.substring(0, Math.min(line.length(), MOST_CHARACTERS)) + "..."
                : line;
    }
}
