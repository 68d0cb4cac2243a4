package io.github.throwmatcher.benchmark;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.internal.source.servlet.MockServletTest;
import io.github.throwmatcher.testing.Fixtures;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.util.Assert;

/**
 * A thousand quiet MockMvc tests on a real launcher, with the defaults or under {@code report}, and without the starter. One launch differs from
 * the next by a tenth, so it takes some hundreds of them to show a hundredth.
 */
@State(Scope.Benchmark)
@Fork(value = 8, jvmArgsAppend = "-Xms1g")
@Warmup(iterations = 8, time = 2)
@Measurement(iterations = 2, time = 10)
public class Lost {

    /** Both sides extend it and set the property, since either costs JUnit and Spring some time in each test. */
    @MockServletTest
    abstract static class Quiet {

        @Autowired
        MockMvc mvc;

        @RepeatedTest(1_000)
        void request() throws Exception {
            mvc.perform(get("/ok")).andExpect(status().isOk());
        }
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    static class Reported extends Quiet {}

    @EnabledIf(Fixtures.LAUNCHED)
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=ignore")
    static class Unwatched extends Quiet {}

    @EnabledIf(Fixtures.LAUNCHED)
    @TestPropertySource(properties = "throwmatcher.explain-failures=false")
    static class Unexplained extends Quiet {}

    @EnabledIf(Fixtures.LAUNCHED)
    @TestPropertySource(properties = "throwmatcher.enabled=false")
    static class Off extends Quiet {}

    @Setup
    public void start() {
        Stream.of(Unwatched.class, Unexplained.class, Off.class, Reported.class).forEach(Applications::ofTest);
    }

    @Benchmark
    public void quietTests(Turns turns, Blackhole sink) throws Exception {
        turns.takeAtThisDepth(1, sink, () -> launch(Unwatched.class, Map.of()), () -> launch(Off.class, Map.of()));
    }

    @Benchmark
    public void explanation(Turns turns, Blackhole sink) throws Exception {
        turns.takeAtThisDepth(
                1, sink, () -> launch(Unwatched.class, Map.of()), () -> launch(Unexplained.class, Map.of()));
    }

    /** The whole run asks for it too, as on the command line, so that the launcher's listener also does its share. */
    @Benchmark
    public void quietTestsReported(Turns turns, Blackhole sink) throws Exception {
        Map<String, String> report = Map.of("throwmatcher.lost-exceptions", "report");
        turns.takeAtThisDepth(1, sink, () -> launch(Reported.class, report), () -> launch(Off.class, Map.of()));
    }

    static long launch(Class<?> tests, Map<String, String> settingsOfRun) {
        SummaryGeneratingListener run = new SummaryGeneratingListener();
        Fixtures.onLauncher(tests, settingsOfRun, run);
        Assert.state(run.getSummary().getTestsSucceededCount() == 1_000, "not all tests passed");
        return run.getSummary().getTestsSucceededCount();
    }
}
