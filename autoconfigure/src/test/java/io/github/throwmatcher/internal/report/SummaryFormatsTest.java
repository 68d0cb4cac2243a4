package io.github.throwmatcher.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.FakeRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.validation.BindException;

/** One small run, as the console, the JSON file and the page show it. */
class SummaryFormatsTest {

    private final Summary summary = new Summary();

    @Test
    void theConsoleHasEachKindThenWhatWasNotSeenThenTheCounts() {
        fill();

        assertThat(SummaryText.of(summary.toReport(), List.of("a notice"))).isEqualTo("""
                ThrowMatcher: background work lost 2 exceptions

                  2 x io.github.throwmatcher.testing.Boom: "No <mailbox> & more"
                      from  : a task
                      at    : com.example.Mailer.send(Mailer.java:7)
                      tests : first, second
                      allow : throwmatcher.allow=io.github.throwmatcher.testing.Boom:mailbox

                ThrowMatcher: threads that worked for no test had 1 exception

                  1 x java.lang.AssertionError, with no message
                      from  : a timer, on thread worker

                ThrowMatcher: 1 background task did not end

                  1 x a poller, still running
                      tests : first

                ThrowMatcher: not seen in this run
                  - a bus, without Work
                  - threads, futures and subscriptions, which throwmatcher.unfollow leaves out
                  - it is hidden; show it
                  - 1 exception left out, since a context was closing at the time
                  - exceptions that the code swallows, or only prints as with printStackTrace()

                ThrowMatcher: a notice
                ThrowMatcher: watched 2 tests: 2 lost, 0 logged, 1 unowned, 1 unfinished
                """);
    }

    @Test
    void theJsonHasEveryField() {
        fill();
        DocumentContext json = JsonPath.parse(SummaryJson.write(summary.toReport()));

        assertThat(json.<Map<String, Object>>read("$"))
                .contains(entry("version", 1), entry("watched", 2), entry("unseen", List.of("a bus")));
        assertThat(json.<List<String>>read("limits")).hasSize(4);
        assertThat(json.<List<String>>read("findings[*].kind")).containsExactly("lost", "unowned", "unfinished");
        assertThat(json.<Map<String, Object>>read("findings[0]"))
                .containsOnly(
                        entry("kind", "lost"),
                        entry("count", 2),
                        entry("exception", Boom.class.getName()),
                        entry("message", "No <mailbox>\n& more"),
                        entry("source", "a task"),
                        entry("at", "com.example.Mailer.send(Mailer.java:7)"),
                        entry("causes", List.of()),
                        entry("tests", List.of("first", "second")),
                        entry("moreTests", false),
                        entry("violations", List.of()),
                        entry(
                                "stackTrace",
                                Boom.class.getName()
                                        + ": No <mailbox>\n& more\n\tat com.example.Mailer.send(Mailer.java:7)\n"),
                        entry("allow", Boom.class.getName() + ":mailbox"));
    }

    @Test
    void thePageHasTheCountsThenWhatWasNotSeenThenEachGroup() {
        fill();

        assertThat(SummaryPage.of(List.of(summary.toReport()), List.of()).replace("\n", ""))
                .startsWith("<!")
                .contains("""
                <h1>Watched 2 tests</h1><nav><a class="lost" href="#lost"><b>2</b> lost</a><a class="none"><b>0</b> logged</a>\
                <a class="unowned" href="#unowned"><b>1</b> unowned</a><a class="unfinished" href="#unfinished"><b>1</b> unfinished</a></nav>""", """
                        <aside id="unseen"><h2>Not seen in this run</h2><ul><li><b>a bus</b>, without Work</li><li>threads,""", """
                </ul></aside><section id="lost" class="lost"><h2>Lost</h2><p>Raised by a test""", """
                <article><h3><span class="count">2 &times;</span> io.github.throwmatcher.testing.Boom <span class="module">autoconfigure</span></h3>\
                <p class="message">No &lt;mailbox&gt;&amp; more</p><dl><dt>From</dt><dd>a task</dd>\
                <dt>At</dt><dd><code>com.example.Mailer.send(Mailer.java:7)</code></dd><dt>Tests</dt><dd><ul><li>first</li><li>second</li></ul></dd>\
                <dt>To allow</dt><dd><code class="paste">throwmatcher.allow=io.github.throwmatcher.testing.Boom:mailbox</code></dd></dl>\
                <details><summary>Stack trace</summary><pre>""", """
                a poller <span class="module">autoconfigure</span></h3><p class="message">still running</p><dl><dt>Tests</dt><dd><ul><li>first</li></ul></dd></dl></article></section>""")
                .doesNotContain("id=\"logged\"");
    }

    @Test
    void oneThrowSiteIsOneFindingWhateverItsMessagesAndBeyondSeventySitesTheRestAreCounted() {
        IntStream.range(0, 80).forEach(line -> lose(thrownAt(line, "order " + line), "a task", "test"));
        lose(thrownAt(0, "order 999"), "another task", "test");

        assertThat(summary.toReport().findings(FindingKind.LOST))
                .hasSize(71)
                .map(finding -> finding.count() + " " + finding.message())
                .startsWith("10 (too many different ones to list)", "2 order 0", "1 order 1");
        assertThat(SummaryText.of(summary.toReport(), List.of())).contains("\n\n  46 x others;");
    }

    @Test
    void aFindingIsTheExceptionInsideAFrameworksEnvelopeWithItsRootCauseAndTheApplicationsFrameInThat() {
        Boom defect = withFrames(new Boom("no ledger", thrownAt(7, "\nnot a number")));
        lose(
                new org.springframework.messaging.MessagingException("error occurred in message handler", defect),
                "a flow",
                "test");

        assertThat(SummaryText.of(summary.toReport(), List.of()))
                .contains(
                        "1 x " + Boom.class.getName() + ": \"no ledger\"",
                        "Boom: \"not a number\"",
                        "(Mailer.java:7)",
                        "Boom:no ledger")
                .doesNotContain("MessagingException");
    }

    private static Boom thrownAt(int line, String message) {
        return withFrames(new Boom(message), new StackTraceElement("com.example.Mailer", "send", "Mailer.java", line));
    }

    @Test
    void aViolationIsListedInEachFormat() {
        BindException invalid = new BindException(new Object(), "form");
        invalid.reject("taken", "is taken");
        lose(invalid, "a task", "test");

        assertThat(SummaryText.of(summary.toReport(), List.of())).containsPattern("invalid : .*is taken");
        assertThat(SummaryJson.write(summary.toReport())).containsPattern("\"violations\":\\[[^]]*is taken");
        assertThat(SummaryPage.of(List.of(summary.toReport()), List.of()))
                .containsPattern("<dt>Invalid</dt><dd>.*is taken");
    }

    @Test
    void theExceptionsBehindResponsesAndThoseOnlyWarnedOfHaveSectionsOfTheirOwn() {
        summary.addResponse(new FakeRequest("GET /<a>", 500), new Boom("crashed"), "first", null);
        summary.addResponse(new FakeRequest("GET /<a>", 500), new Boom("crashed"), "second", null);
        summary.addResponse(new FakeRequest("GET /b", 404), new Error(), "first", null);
        Stream.of(new Error(), new Boom("a"), new Boom("b")).forEach(summary::addWarning);

        assertThat(SummaryText.of(summary.toReport(), List.of())).startsWith("""
    ThrowMatcher: passing tests got 3 error responses without naming the exception; the page in throwmatcher.report-directory has a matcher for each

      2 x GET /<a>, status 500: io.github.throwmatcher.testing.Boom: "crashed"
          tests : first, second

    ThrowMatcher: only logged at WARN: 2 x io.github.throwmatcher.testing.Boom, 1 x java.lang.Error

    ThrowMatcher: not seen""");
        assertThat(SummaryPage.of(List.of(summary.toReport()), List.of()).replace("\n", ""))
                .contains("""
    autoconfigure: 0 tests</span></p><aside""", """
    <section id="responses" class="none"><h2>Behind each status</h2><p>Passing tests got these responses, and did not name the exception. \
    Is it the one that they mean?</p><table><tr><th>Request</th><th>Exception, and its matcher</th><th>Tests</th></tr>\
    <tr><td><b>500</b> GET /&lt;a&gt;<br><span class="module">autoconfigure</span> 2 &times;</td><td>io.github.throwmatcher.testing.Boom\
    <p>crashed</p><div><code class="paste">thrown(Boom.class)</code></div></td><td><ul><li>first</li><li>second</li></ul></td></tr>""", """
    </td></tr></table></section><section id="warned" class="none"><h2>Only logged at WARN</h2><p>2 x io.github""");
    }

    @Test
    void beyondTwoHundredDifferentResponsesTheRestAreCounted() {
        IntStream.concat(IntStream.range(0, 203), IntStream.of(0))
                .forEach(number ->
                        summary.addResponse(new FakeRequest("GET /" + number, 404), new Boom("gone"), "test", null));

        assertThat(summary.toReport().responses())
                .hasSize(200)
                .first()
                .extracting(ErrorResponse::count)
                .isEqualTo(2L);
        assertThat(summary.toReport().limits()).contains("3 error responses left out, since too many differ");
    }

    @Test
    void thePageShowsTheRootCause() {
        lose(new Boom("outer", new Boom("<root>")), "a task", "test");
        lose(withFrames(new Boom("outer", new Error())), "another task", "test");

        assertThat(SummaryPage.of(List.of(summary.toReport()), List.of()))
                .contains(
                        "<dt>Cause</dt><dd>" + Boom.class.getName() + ": &lt;root&gt;</dd>",
                        "<dd>java.lang.Error</dd>");
    }

    @Test
    void jsonOfAnotherFormatOrWithAFieldMissingIsRefused() {
        fill();
        String json = SummaryJson.write(summary.toReport());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> SummaryJson.read(json.replace("\"version\":1", "\"version\":2")))
                .withMessage("it is not of format 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SummaryJson.read(json.replace("\"source\"", "\"other\"")))
                .withMessage("it has no source");
    }

    @Test
    void aGroupNamesOnlyItsFirstTestsAndSaysSo() {
        IntStream.range(0, 25).forEach(number -> lose(thrownAt(1, "x".repeat(201)), "a task", "test " + number));
        assertThat(SummaryText.of(summary.toReport(), List.of()))
                .contains("test 4, and others", '"' + "x".repeat(200) + "...\"");
        assertThat(SummaryJson.write(summary.toReport())).contains("\"moreTests\":false");

        lose(thrownAt(1, "x".repeat(201)), "a task", "one more");
        assertThat(SummaryJson.write(summary.toReport()))
                .contains("\"moreTests\":true")
                .doesNotContain("one more");
        assertThat(SummaryPage.of(List.of(summary.toReport()), List.of())).contains("<li>and others</li>");
    }

    @ParameterizedTest
    @CsvSource({
        "abcdef, 6",
        "a/b/, 6",
        "<, 6",
        "\u20ac\u20ac, 6",
        "a\u0007a, 8",
        "a\u0080a, 8",
        "\u00a1\u00a1, 6",
        "a\uD83D\uDE00, 7"
    })
    void textIsClippedByTheMostThatItCanTake(String text, int bytes) {
        assertThat(Clipping.to(bytes, text)).isEqualTo(text);
        assertThat(Clipping.to(bytes - 1, text))
                .isEqualTo(text.substring(0, text.offsetByCodePoints(text.length(), -1)) + "... (cut short)");
    }

    @Test
    void aTraceHasFourLinksOfWhichTheLastIsTheRoot() {
        Throwable chain = null;
        for (int link = 6; link > 0; link--) {
            chain = withFrames(new Boom("link " + link, chain));
        }

        assertThat(StackTraces.of(chain).replace(Boom.class.getName() + ": ", ""))
                .isEqualTo("link 1\nCaused by: link 2\nCaused by: link 3\n... 2 causes left out\nCaused by: link 6\n");
        assertThat(StackTraces.of(chain.getCause().getCause())).doesNotContain("left out");
    }

    private void fill() {
        summary.addWatchedTest("shop.OrdersTest", true);
        summary.addWatchedTest("shop.OrdersTest", false);
        Boom bounce = withFrames(
                new Boom("No <mailbox>\n& more"),
                new StackTraceElement("com.example.Mailer", "send", "Mailer.java", 7));
        lose(bounce, "a task", "first");
        lose(bounce, "a task", "second");
        summary.add(
                FindingKind.UNOWNED,
                new Raised(
                        withFrames(new AssertionError()),
                        Origin.BACKGROUND,
                        "a timer",
                        "worker",
                        Fate.UNCAUGHT,
                        null,
                        new Object()),
                null,
                List.of());
        summary.add(new UnfinishedWork("a poller", "worker", true, false), "first");
        summary.addUnseen(List.of(new UnseenSource("a bus", "without Work")));
        summary.add(new BlindSpot("it is hidden", "show it"), null);
        summary.leaveOutForClosing();
    }

    private void lose(Throwable exception, String source, String test) {
        summary.add(
                FindingKind.LOST, Raised.inBackground(exception, source, Fate.UNCAUGHT), test, List.of("com.example"));
    }

    private static <T extends Throwable> T withFrames(T exception, StackTraceElement... frames) {
        exception.setStackTrace(frames);
        return exception;
    }
}
