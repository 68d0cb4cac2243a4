package io.github.throwmatcher.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;

/** The summary as one page for people. It loads nothing and runs no script, so it can be opened from any build's artifacts. */
final class SummaryPage {

    private static final String CONTENT = "<!-- content -->";

    private final StringBuilder html = new StringBuilder();

    private SummaryPage() {}

    static String of(Summary summary) {
        SummaryPage page = new SummaryPage();
        page.counts(summary);
        page.unseen(summary);
        for (FindingKind kind : FindingKind.values()) {
            page.section(kind, summary);
        }
        return template().replace(CONTENT, page.html);
    }

    private void counts(Summary summary) {
        write("<h1>Watched %s</h1>\n<nav>", Values.count(summary.watched(), "test"));
        for (FindingKind kind : FindingKind.values()) {
            long count = summary.count(kind);
            if (count == 0) {
                write("<a class=\"none\"><b>0</b> %s</a>", kind.word());
            } else {
                write("<a class=\"%1$s\" href=\"#%1$s\"><b>%2$s</b> %1$s</a>", kind.word(), count);
            }
        }
        write("</nav>");
    }

    private void unseen(Summary summary) {
        if (!summary.unseen().isEmpty() || !summary.limits().isEmpty()) {
            write("<aside id=\"unseen\"><h2>Not seen in this run</h2><ul>");
            summary.unseen().forEach(source -> write("<li><b>%s</b>, %s</li>", source.name(), source.remedy()));
            summary.limits().forEach(limit -> write("<li>%s</li>", limit));
            write("</ul></aside>");
        }
    }

    private void section(FindingKind kind, Summary summary) {
        if (summary.count(kind) > 0) {
            write(
                    "<section id=\"%1$s\" class=\"%1$s\"><h2>%2$s</h2><p>%3$s</p>",
                    kind.word(), StringUtils.capitalize(kind.word()), kind.meaning());
            summary.groups(kind).forEach(this::article);
            write("</section>");
        }
    }

    private void article(Group group) {
        Finding finding = group.finding();
        Group.Details details = group.details();
        write(
                "<article><h3><span class=\"count\">%s &times;</span> %s</h3>",
                group.count(), Objects.requireNonNullElse(finding.exception(), group.place()));
        writeIfPresent("<p class=\"message\">%s</p>", finding.message());
        write("<dl>");
        writeIfPresent("<dt>From</dt><dd>%s</dd>", finding.exception() == null ? null : group.place());
        details.violations().forEach(violation -> write("<dt>Invalid</dt><dd>%s</dd>", violation));
        writeIfPresent("<dt>At</dt><dd><code>%s</code></dd>", details.frame());
        if (!group.tests().isEmpty()) {
            write("<dt>Tests</dt><dd><ul>");
            group.tests().list().forEach(test -> write("<li>%s</li>", test));
            write(group.tests().hasMore() ? "<li>and others</li></ul></dd>" : "</ul></dd>");
        }
        writeIfPresent("<dt>To allow</dt><dd><code class=\"paste\">throwmatcher.allow=%s</code></dd>", details.allow());
        write("</dl>");
        writeIfPresent("<details><summary>Stack trace</summary><pre>%s</pre></details>", details.stackTrace());
        write("</article>");
    }

    private void writeIfPresent(String markup, @Nullable String value) {
        if (value != null) {
            write(markup, value);
        }
    }

    /** The only way into the page, and every value is escaped on it. */
    @SuppressWarnings("AnnotateFormatMethod")
    private void write(String markup, Object... values) {
        html.append(markup.formatted(
                        Arrays.stream(values).map(SummaryPage::escape).toArray()))
                .append('\n');
    }

    private static String escape(Object value) {
        return value.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
    }

    private static String template() {
        try {
            return new ClassPathResource("summary.html", SummaryPage.class).getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}
