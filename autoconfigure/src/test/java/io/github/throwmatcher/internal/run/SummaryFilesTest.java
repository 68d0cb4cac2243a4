package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryJson;
import io.github.throwmatcher.internal.report.SummaryPage;
import io.github.throwmatcher.internal.report.SummaryText;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Jvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.htmlunit.WebClient;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SummaryFilesTest {

    private static final String HOSTILE =
            "</pre><script>document.title='run'</script><img src=x> &amp; \"q\" \\ %s $1 <!-- content --> 日本 😀";

    @TempDir
    Path directory;

    @Test
    void eachJvmWritesOnePairForAllItsRunsInFormatOne() throws Exception {
        List<String> options = List.of(
                "-Dthrowmatcher.lost-exceptions=report", "-Dthrowmatcher.report-directory=" + directory.resolve("new"));
        assertThat(Jvm.run(options, TwoRuns.class)).contains("ThrowMatcher: the report is in " + directory);
        Jvm.run(options, TwoRuns.class);

        List<Path> files;
        try (Stream<Path> listed = Files.list(directory.resolve("new"))) {
            files = listed.filter(file -> file.getFileName().toString().startsWith("throwmatcher-"))
                    .sorted()
                    .toList();
        }
        assertThat(files)
                .extracting(file -> StringUtils.getFilenameExtension(file.toString()))
                .containsExactly("html", "json", "html", "json");
        assertThat(Files.readString(files.get(1))
                        .replaceAll("(\\\\n\\\\tat ).*?\",", "$1...\",")
                        .replaceAll("20\\d\\d-[\\w:.-]+|(?<=java:)\\d+", "_"))
                .isEqualToIgnoringNewLines("""
                {"version":1,"module":"autoconfigure","ended":"_","watched":2,
                "classes":{"io.github.throwmatcher.internal.run.SummaryFilesTest$Logging":2},"unseen":[],
                "limits":["exceptions that the code swallows, or only prints as with printStackTrace()"],
                "findings":[{"kind":"logged","count":2,"exception":"io.github.throwmatcher.testing.Boom","message":"bad row",
                "source":"the logger shop","at":"io.github.throwmatcher.internal.run.SummaryFilesTest$Logging.logs(SummaryFilesTest.java:_)",
                "causes":[],"tests":["SummaryFilesTest.Logging.logs"],"moreTests":false,"violations":[],
                "stackTrace":"io.github.throwmatcher.testing.Boom: bad row\\n\\tat ...",
                "allow":"io.github.throwmatcher.testing.Boom:bad row"}],"responses":[],"warnings":{}}
                """);
    }

    @Test
    void aDirectoryThatCannotBeWrittenGivesOneWarningAndTheSameEnd() throws IOException {
        Path file = Files.createFile(directory.resolve("taken"));

        assertThat(Launch.summaryOf(Logging.class, 0, "lost-exceptions=fail", "report-directory=" + file))
                .containsOnlyOnce("warning: the report could not be written to throwmatcher.report-directory=" + file)
                .endsWith("watched 1 test: 0 lost, 1 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void messagesAndNamesStayText() throws IOException {
        Summary summary = new Summary();
        summary.addWatchedTest("shop.OrdersTest", true);
        summary.addUnseen(List.of(new UnseenSource("@Scheduled methods", "unless")));
        summary.add(
                FindingKind.LOST, raised(HOSTILE + "\n\u0000\u001b[2J", HOSTILE), HOSTILE.substring(0, 50), List.of());

        JsonNode json = new JsonMapper().readTree(SummaryJson.write(summary.toReport()));
        assertThat(json.at("/unseen/0").asString()).isEqualTo("@Scheduled methods");
        assertThat(json.at("/findings/0/message").asString()).isEqualTo(HOSTILE + "\n\u0000\u001b[2J");
        assertThat(json.at("/findings/0/tests/0").asString()).isEqualTo(HOSTILE.substring(0, 50));
        assertThat(SummaryText.of(summary.toReport(), List.of())).doesNotContain("\u001b");
        try (WebClient browser = new WebClient()) {
            HtmlPage page = browser.getPage(Files.writeString(
                            directory.resolve("page.html"), SummaryPage.of(List.of(summary.toReport()), List.of()))
                    .toUri()
                    .toURL());
            assertThat(page.getTitleText()).startsWith("ThrowMatcher");
            assertThat(page.querySelectorAll("script, img, link, [src]")).isEmpty();
            assertThat(page.querySelectorAll("h1, nav a"))
                    .extracting(DomNode::getTextContent)
                    .containsExactly("Watched 1 test", "1 lost", "0 logged", "0 unowned", "0 unfinished");
            assertThat(page.<DomNode>querySelector("#lost .message").getTextContent())
                    .startsWith(HOSTILE);
            assertThat(page.<DomNode>querySelector("#lost dd li").getTextContent())
                    .isEqualTo(HOSTILE.substring(0, 50));
            assertThat(page.<DomNode>querySelector("#lost pre").getTextContent())
                    .contains(HOSTILE, "messagesAndNamesStayText");
            assertThat(page.<DomNode>querySelector("#unseen").getTextContent()).contains("@Scheduled methods");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "\"", "日", "\u0001"})
    void eachFileStaysUnderFiveMegabytesAndSaysWhatItLeftOut(String filler) {
        String padding = filler.repeat(2_500);
        Summary summary = new Summary();
        for (FindingKind kind : FindingKind.values()) {
            for (int i = 0; i < 100; i++) {
                Raised raised = raised(i + padding, i + padding);
                StackTraceElement[] frames = new StackTraceElement[100];
                Arrays.fill(frames, new StackTraceElement(padding, "sell", "Shop.java", i));
                raised.exception().setStackTrace(frames);
                IntStream.range(0, 30).forEach(test -> summary.add(kind, raised, test + padding, List.of()));
            }
        }

        assertThat(new JsonMapper()
                        .readTree(SummaryJson.write(summary.toReport())).findValues("count").stream()
                                .mapToInt(JsonNode::asInt)
                                .sum())
                .isEqualTo(12_000);
        for (String file : List.of(
                SummaryJson.write(summary.toReport()), SummaryPage.of(List.of(summary.toReport()), List.of()))) {
            assertThat(file.getBytes(StandardCharsets.UTF_8).length).isLessThan(5_000_000);
            assertThat(file.contains("(cut short)") && file.contains("too many different ones to list"))
                    .isTrue();
        }
    }

    @Test
    void aLongChainKeepsItsRootCause() {
        Throwable chain = new IOException("the root");
        for (int i = 0; i < 50; i++) {
            chain = new Boom("link " + i, chain);
        }
        Summary summary = new Summary();
        summary.add(FindingKind.LOST, Raised.inBackground(chain, "a task", Fate.UNCAUGHT), "a test", List.of());

        assertThat(SummaryJson.write(summary.toReport()))
                .containsSubsequence(
                        "link 49", "link 47", "47 causes left out", "Caused by: java.io.IOException: the root");
    }

    private static Raised raised(String message, String source) {
        return Raised.inBackground(new Boom(message), source, Fate.UNCAUGHT);
    }

    static final class TwoRuns {

        private TwoRuns() {}

        public static void main(String[] arguments) {
            Launch.of(Logging.class).blames(0);
            Launch.of(Logging.class).blames(0);
        }
    }

    @Fixture
    static class Logging {

        @Test
        void logs() {
            LoggerFactory.getLogger("shop").error("Skipped", new Boom("bad row"));
        }
    }
}
