package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;

/** The reports of one JVM, or of all the modules of a build, as one page for people. It loads nothing and runs no script, so it can be opened from any build's artifacts. */
public final class SummaryPage {
    /** These keep the index of any build below five megabytes. The totals count everything. */
    private static final int MOST_BYTES_OF_A_SECTION = 500_000;

    private static final int MOST_BYTES_OF_TRACES = 2_000_000;

    private static final int MOST_LIMITS = 50;

    private static final String CONTENT = "<!-- content -->";

    private final StringBuilder html = new StringBuilder();

    private final List<RunReport> modules;
    private int bytes;
    private int bytesOfTraces;

    /** One finding or response, and the module that it is of. */
    private record InModule<T>(String module, T item) {}

    private SummaryPage(List<RunReport> modules) {
        this.modules = modules;
    }

    /** The warnings say what is wrong with the files that the reports were read from. */
    public static String of(List<RunReport> modules, List<String> warnings) {
        SummaryPage page = new SummaryPage(modules);
        page.totals();
        page.unseen(warnings);
        for (FindingKind kind : FindingKind.values()) {
            page.findings(kind);
        }
        page.responses();
        page.warned();
        return template().replace(CONTENT, page.html);
    }

    private void totals() {
        write("<h1>Watched %s</h1>\n<nav>", Texts.count(sum(RunReport::watched), "test"));
        for (FindingKind kind : FindingKind.values()) {
            long count = sum(run -> run.count(kind));
            if (count == 0) {
                write("<a class=\"none\"><b>0</b> %s</a>", kind.word());
            } else {
                write("<a class=\"%1$s\" href=\"#%1$s\"><b>%2$s</b> %1$s</a>", kind.word(), count);
            }
        }
        write("</nav>\n<p class=\"modules\">");
        modules.forEach(
                run -> write("<span class=\"module\">%s: %s</span>", nameOf(run), Texts.count(run.watched(), "test")));
        write("</p>");
    }

    private void unseen(List<String> warnings) {
        write("<aside id=\"unseen\"><h2>Not seen in this run</h2><ul>");
        warnings.stream().limit(MOST_LIMITS).forEach(warning -> write("<li><b>Warning:</b> %s</li>", warning));
        firstOfAll(RunReport::unseen)
                .forEach(source -> write("<li><b>%s</b>, %s</li>", source.name(), source.remedy()));
        firstOfAll(RunReport::limits).forEach(limit -> write("<li>%s</li>", limit));
        write("</ul></aside>");
    }

    private void findings(FindingKind kind) {
        List<InModule<Finding>> findings = all(run -> run.findings(kind), Comparator.comparingLong(Finding::count));
        if (!findings.isEmpty()) {
            write("<section id=\"%1$s\" class=\"%1$s\">", kind.word());
            write("<h2>%s</h2><p>%s</p>", StringUtils.capitalize(kind.word()), kind.meaning());
            endSection(writeWhatFits(findings, this::article));
        }
    }

    private void responses() {
        List<InModule<ErrorResponse>> responses =
                all(RunReport::responses, Comparator.comparingInt(ErrorResponse::status));
        if (!responses.isEmpty()) {
            write("<section id=\"responses\" class=\"none\"><h2>Behind each status</h2>");
            write(
                    "<p>Passing tests got these responses, and did not name the exception. Is it the one that they mean?</p>");
            write("<table><tr><th>Request</th><th>Exception, and its matcher</th><th>Tests</th></tr>");
            int leftOut = writeWhatFits(responses, this::row);
            write("</table>");
            endSection(leftOut);
        }
    }

    private void endSection(int leftOut) {
        if (leftOut > 0) {
            write("<p>And %s more, which the pages of the single runs have.</p>", leftOut);
        }
        write("</section>");
    }

    private void warned() {
        Map<String, Long> byClass = new TreeMap<>();
        modules.forEach(run -> run.warnings().forEach((name, count) -> byClass.merge(name, count, Long::sum)));
        writeIfPresent(
                "<section id=\"warned\" class=\"none\"><h2>Only logged at WARN</h2><p>%s</p></section>",
                byClass.isEmpty() ? null : Clipping.to(20_000, SummaryText.warnings(byClass)));
    }

    private void article(String module, Finding finding) {
        String title = Objects.requireNonNullElse(finding.exception(), finding.source());
        write("<article><h3><span class=\"count\">%s &times;</span> %s ", finding.count(), title);
        write("<span class=\"module\">%s</span></h3>", module);
        writeIfPresent(
                "<p class=\"message\">%s</p>",
                finding.message() == null ? null : finding.message().strip());
        write("<dl>");
        finding.rootCause().ifPresent(root -> write("<dt>Cause</dt><dd>%s</dd>", root));
        writeIfPresent("<dt>From</dt><dd>%s</dd>", finding.exception() == null ? null : finding.source());
        finding.violations().forEach(violation -> write("<dt>Invalid</dt><dd>%s</dd>", violation));
        writeIfPresent("<dt>At</dt><dd><code>%s</code></dd>", finding.at());
        if (!finding.tests().isEmpty()) {
            write("<dt>Tests</dt><dd>");
            tests(finding.tests());
            write("</dd>");
        }
        writeIfPresent("<dt>To allow</dt><dd><code class=\"paste\">throwmatcher.allow=%s</code></dd>", finding.allow());
        write("</dl>");
        if (bytesOfTraces < MOST_BYTES_OF_TRACES && finding.stackTrace() != null) {
            bytesOfTraces +=
                    append("<details><summary>Stack trace</summary><pre>%s</pre></details>", finding.stackTrace());
        }
        write("</article>");
    }

    private void row(String module, ErrorResponse response) {
        write("<tr><td><b>%s</b> %s<br>", response.status(), response.request());
        write("<span class=\"module\">%s</span> %s &times;</td><td>%s", module, response.count(), response.exception());
        writeIfPresent("<p>%s</p>", response.message());
        write("<div><code class=\"paste\">%s</code></div></td><td>", response.matcher());
        tests(response.tests());
        write("</td></tr>");
    }

    private void tests(Names tests) {
        write("<ul>");
        tests.list().forEach(test -> write("<li>%s</li>", test));
        write(tests.hasMore() ? "<li>and others</li></ul>" : "</ul>");
    }

    /** Returns how many there was no room for. */
    private <T> int writeWhatFits(List<InModule<T>> items, BiConsumer<String, T> writer) {
        int end = bytes + MOST_BYTES_OF_A_SECTION;
        int written = 0;
        for (; written < items.size() && bytes < end; written++) {
            writer.accept(items.get(written).module(), items.get(written).item());
        }
        return items.size() - written;
    }

    private <T> List<InModule<T>> all(Function<RunReport, List<T>> items, Comparator<T> greatestFirst) {
        return modules.stream()
                .flatMap(run -> items.apply(run).stream().map(item -> new InModule<>(nameOf(run), item)))
                .sorted(Comparator.comparing(InModule::item, greatestFirst.reversed()))
                .toList();
    }

    private long sum(ToLongFunction<RunReport> count) {
        return modules.stream().mapToLong(count).sum();
    }

    private <T> Stream<T> firstOfAll(Function<RunReport, List<T>> items) {
        return modules.stream().map(items).flatMap(List::stream).distinct().limit(MOST_LIMITS);
    }

    private static String nameOf(RunReport run) {
        return run.module().isEmpty() ? "unnamed module" : run.module();
    }

    private void writeIfPresent(String markup, @Nullable String value) {
        if (value != null) {
            write(markup, value);
        }
    }

    private void write(String markup, Object... values) {
        bytes += append(markup, values);
    }

    /** The only way into the page, and every value is escaped on it. Returns the number of bytes. */
    @SuppressWarnings("AnnotateFormatMethod")
    private int append(String markup, Object... values) {
        String line =
                markup.formatted(Arrays.stream(values).map(SummaryPage::escape).toArray()) + "\n";
        html.append(line);
        return line.getBytes(StandardCharsets.UTF_8).length;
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
