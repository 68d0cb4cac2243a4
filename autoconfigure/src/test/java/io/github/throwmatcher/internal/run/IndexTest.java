package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.BuildIndex;
import io.github.throwmatcher.internal.report.ErrorResponse;
import io.github.throwmatcher.internal.report.Finding;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.RunReport;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryJson;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.FakeRequest;
import io.github.throwmatcher.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/** One page for all the JVMs that write to a directory. */
class IndexTest {
    @TempDir
    Path directory;

    @Test
    void itHasEachModuleAndOnlyTheLatestRunOfEachTestClass() throws IOException {
        write("first", run("billing", 1, Map.of("shop.InvoiceTest", "mended since", "shop.TaxTest", "no rate")));
        write("other", run("shipping", 2, Map.of("shop.InvoiceTest", "no <label>")));
        write("rerun", run("billing", 3, Map.of("shop.InvoiceTest", "no address")));

        SummaryFiles.writeIndex(directory);

        assertThat(index())
                .contains("Watched 3 tests", "billing: 2 tests", "no rate", "no address", "no &lt;label&gt;")
                .doesNotContain("mended since");
    }

    @Test
    void aForkThatWatchedNoTestStaysUntilItsClassesRunAgain() throws IOException {
        Summary unwatched = new Summary();
        unwatched.addTestClass("shop.PollerTest");
        unwatched.add(
                FindingKind.UNOWNED,
                Raised.inBackground(new Boom("poller died"), "a thread", Fate.LOGGED),
                null,
                List.of());
        write("fork", inModule("billing", 1, unwatched));
        write("other", run("billing", 2, Map.of("shop.TaxTest", "no rate")));

        SummaryFiles.writeIndex(directory);
        assertThat(index()).contains("poller died");

        write("rerun", run("billing", 3, Map.of("shop.PollerTest", "no address")));
        SummaryFiles.writeIndex(directory);
        assertThat(index()).doesNotContain("poller died");
    }

    @Test
    void aFindingOfSeveralClassesLosesOnlyThoseThatHaveRunAgain() throws IOException {
        Summary both = new Summary();
        Raised lost = Raised.inBackground(new Boom("no mailbox"), "a task", Fate.UNCAUGHT);
        for (String name : List.of("TaxTest", "InvoiceTest")) {
            both.addWatchedTest("shop." + name, true);
            both.add(FindingKind.LOST, lost, name + ".sends", List.of());
        }
        Summary mended = new Summary();
        mended.addWatchedTest("shop.TaxTest", true);
        write("first", inModule("billing", 1, both));
        write("rerun", inModule("billing", 2, mended));

        SummaryFiles.writeIndex(directory);

        assertThat(index())
                .contains("Watched 2 tests", "<b>1</b> lost", "InvoiceTest.sends")
                .doesNotContain("TaxTest.sends");
    }

    @Test
    void theForksOfOneModuleAreAddedUp() {
        RunReport module = BuildIndex.byModule(
                        List.of(fork(1, "no rate", "TaxTest"), fork(2, "no address", "InvoiceTest")))
                .get(0);

        assertThat(module.findings())
                .singleElement()
                .extracting(Finding::count, Finding::allow)
                .containsExactly(2L, Boom.class.getName());
        assertThat(module.responses())
                .singleElement()
                .extracting(ErrorResponse::count)
                .isEqualTo(2L);
        assertThat(module.warnings()).isEqualTo(Map.of(Boom.class.getName(), 2L));
        assertThat(module.unseen()).hasSize(1);
        assertThat(module.limits()).hasSize(1);
    }

    @Test
    void aResponseLosesTheClassesThatHaveRunAgain() {
        Summary mended = new Summary();
        mended.addWatchedTest("shop.TaxTest", true);
        RunReport rerun = inModule("billing", 2, mended);
        RunReport both = fork(1, "no rate", "TaxTest", "InvoiceTest");
        RunReport besideAnother = fork(1, "no rate", "TaxTest");
        besideAnother.classes().put("shop.OtherTest", 1L);

        assertThat(BuildIndex.byModule(List.of(both, rerun)).get(0).responses())
                .singleElement()
                .extracting(ErrorResponse::count, response -> response.tests().list())
                .containsExactly(1L, List.of("InvoiceTest.sends"));
        assertThat(BuildIndex.byModule(List.of(besideAnother, rerun)).get(0))
                .extracting(RunReport::responses, RunReport::findings)
                .containsExactly(List.of(), List.of());
    }

    /** A fork in which one test of each class loses an exception, gets an error response and logs a warning. */
    private static RunReport fork(int second, String message, String... classes) {
        Summary summary = new Summary();
        Boom boom = new Boom(message);
        boom.setStackTrace(new StackTraceElement[] {new StackTraceElement("shop.Mailer", "send", "Mailer.java", 7)});
        summary.addUnseen(List.of(new UnseenSource("a bus", "without Work")));
        for (String name : classes) {
            summary.addWatchedTest("shop." + name, true);
            summary.add(
                    FindingKind.LOST,
                    Raised.inBackground(boom, "a task", Fate.UNCAUGHT),
                    name + ".sends",
                    List.of("shop"));
            summary.addResponse(new FakeRequest("GET /", 500), boom, name + ".sends", null);
            summary.addWarning(boom);
        }
        return inModule("billing", second, summary);
    }

    @Test
    void aFileOfAnEarlierReleaseIsReadAndOneThatCannotBeIsNamedAndLeftAlone() throws IOException {
        Files.write(
                directory.resolve("throwmatcher-old.json"),
                new ClassPathResource("reports/throwmatcher-0.3.0.json").getContentAsByteArray());
        Path broken = Files.writeString(directory.resolve("throwmatcher-<cut>.json"), "{\"version\":1,\"findings\":[");

        assertThat(SummaryFiles.writeIndex(directory))
                .first()
                .asString()
                .startsWith("warning: throwmatcher-<cut>.json");
        assertThat(index())
                .contains(
                        "Watched 1 test",
                        "row 3 has no &lt;price&gt;",
                        "Old.ImportTest.skipsABadRow",
                        "Importer.java:21",
                        "throwmatcher-&lt;cut&gt;.json");
        assertThat(broken).hasContent("{\"version\":1,\"findings\":[");
    }

    @Test
    void aReportIsReadBackAsItWasWritten() throws Exception {
        RunReport run = run("billing", 1, Map.of("shop.TaxTest", "\"no\" rate\n\u0001"));

        assertThat(SummaryJson.read(SummaryJson.write(run))).isEqualTo(run);
    }

    @Test
    void withTwoHundredRunsItStaysUnderFiveMegabytes() throws IOException {
        for (int number = 0; number < 200; number++) {
            Map<String, String> failures = new HashMap<>();
            IntStream.range(0, 20).forEach(test -> failures.put("shop.Test" + test, "<日".repeat(500)));
            write("run" + number, run("module" + number, number, failures));
        }

        SummaryFiles.writeIndex(directory);

        assertThat(Files.size(directory.resolve("index.html"))).isLessThan(5_000_000);
        assertThat(index().lines().filter(line -> line.matches(".*(Watched 4000 tests|more, which).*")))
                .hasSize(2);
    }

    @Test
    void jvmsThatEndTogetherAreAllInItAndOneThatIsKilledWhileItWritesSpoilsNothing() throws Exception {
        Process killed = new ProcessBuilder(
                        Jvm.JAVA,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Endless.class.getName(),
                        directory.toString())
                .start();
        assertThat(killed.getInputStream().read()).isEqualTo('!');
        killed.destroyForcibly().waitFor();
        assertThat(index()).endsWith("</html>\n");

        List<String> outputs = IntStream.range(0, 4)
                .parallel()
                .mapToObj(number -> endAJvm("module" + number))
                .toList();

        assertThat(outputs).noneMatch(output -> output.contains("warning"));
        assertThat(index()).contains("Watched 5 tests", "module0", "module1", "module2", "module3");
    }

    public static void main(String[] directoryAndModule) {
        SummaryFiles.write(run(directoryAndModule[1], 1, Map.of("shop.TaxTest", "no rate")), directoryAndModule[0])
                .forEach(System.out::println);
    }

    static class Endless {
        public static void main(String[] directory) {
            for (int round = 0; ; round++) {
                SummaryFiles.write(run("killed", round, Map.of("shop.TaxTest", "no rate")), directory[0]);
                System.out.print('!');
                System.out.flush();
            }
        }
    }

    private String endAJvm(String module) {
        try {
            return Jvm.run(List.of(), IndexTest.class, directory.toString(), module);
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** A run in which one test of each class loses an exception, each at a line of its own. */
    private static RunReport run(String module, int second, Map<String, String> messageByClass) {
        Summary summary = new Summary();
        messageByClass.forEach((testClass, message) -> {
            Boom lost = new Boom(message, new IOException("the cause"));
            StackTraceElement[] frames = new StackTraceElement[100];
            Arrays.fill(frames, new StackTraceElement(testClass, "sends", "Shop.java", 7));
            lost.setStackTrace(frames);
            summary.addWatchedTest(testClass, true);
            summary.add(
                    FindingKind.LOST,
                    Raised.inBackground(lost, "a task", Fate.UNCAUGHT),
                    ClassUtils.getShortName(testClass) + ".sends",
                    List.of("shop"));
        });
        return inModule(module, second, summary);
    }

    private static RunReport inModule(String module, int second, Summary summary) {
        RunReport run = summary.toReport();
        return new RunReport(
                module,
                Instant.ofEpochSecond(second),
                run.watched(),
                run.classes(),
                run.unseen(),
                run.limits(),
                run.findings(),
                run.responses(),
                run.warnings());
    }

    private void write(String name, RunReport run) throws IOException {
        Files.writeString(directory.resolve("throwmatcher-" + name + ".json"), SummaryJson.write(run));
    }

    private String index() throws IOException {
        return Files.readString(directory.resolve("index.html"));
    }
}
