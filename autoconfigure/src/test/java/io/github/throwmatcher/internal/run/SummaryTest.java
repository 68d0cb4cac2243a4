package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryText;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.OwnRun;
import io.github.throwmatcher.testing.Worker;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;

@SuppressWarnings("CheckReturnValue")
@ExtendWith(OwnRun.class)
class SummaryTest {

    @Test
    void reportNeverWaitsAndNamesATestThatHasLongEnded() {
        Launch.of(Reported.class).blames(0);

        assertThat(RunSummary.end().replaceAll("java:\\d+|lambda\\$\\w+\\$\\d+", "_"))
                .isEqualTo("""
                ThrowMatcher: background work lost 4 exceptions

                  3 x io.github.throwmatcher.testing.Boom: "twice"
                      from  : @Async Worker.run
                      at    : io.github.throwmatcher.testing.Worker._(Worker._)
                      tests : SummaryTest.Reported.b, SummaryTest.Reported.c
                      allow : throwmatcher.allow=io.github.throwmatcher.testing.Boom:twice

                  1 x io.github.throwmatcher.testing.Boom: "late"
                      from  : @Async Worker.run
                      at    : io.github.throwmatcher.internal.run.SummaryTest$Reported._(SummaryTest._)
                      tests : SummaryTest.Reported.a
                      allow : throwmatcher.allow=io.github.throwmatcher.testing.Boom:late

                ThrowMatcher: not seen in this run
                  - exceptions that the code swallows, or only prints as with printStackTrace()

                ThrowMatcher: watched 4 tests: 4 lost, 0 logged, 0 unowned, 0 unfinished
                """);
        assertThat(RunSummary.end()).isEmpty();
    }

    @Test
    void theSummaryIsBoundedHoweverTheExceptionsDiffer() {
        Summary summary = new Summary();
        for (int i = 0; i < 10_000; i++) {
            Boom boom = new Boom(i + "x".repeat(500) + "\nmore");
            boom.setStackTrace(new StackTraceElement[] {new StackTraceElement("Shop", "sell", "Shop.java", i % 100)});
            summary.add(
                    FindingKind.LOST,
                    Raised.inBackground(boom, "source " + i % 100, Fate.UNCAUGHT),
                    "test " + i,
                    List.of());
        }

        String text = SummaryText.of(summary.toReport(), List.of());
        assertThat(text)
                .startsWith("ThrowMatcher: background work lost 10000 exceptions")
                .contains("too many different ones to list", "x others", ", and others")
                .hasSizeLessThan(15_000);
        assertThat(Pattern.compile("(\\d+) x ")
                        .matcher(text)
                        .results()
                        .mapToInt(count -> Integer.parseInt(count.group(1)))
                        .sum())
                .isEqualTo(10_000);
    }

    @Test
    void workThatCouldNotBeFollowedIsNamed() {
        Summary summary = new Summary();
        IntStream.range(0, 40).forEach(i -> summary.add(new BlindSpot("reason " + i % 20, "fix"), "test " + i));

        assertThat(SummaryText.of(summary.toReport(), List.of()))
                .startsWith("ThrowMatcher: not seen in this run")
                .contains("reason 4; fix (test 4, test 24)", "for reasons that are left out")
                .doesNotContain("reason 10");
    }

    @Test
    void itIsPrintedOnceAtTheEndPastARedirectedStream() throws Exception {
        assertThat(Jvm.run(List.of(), Redirected.class))
                .containsOnlyOnce("ThrowMatcher: background work lost 4 exceptions")
                .containsSubsequence(
                        "ThrowMatcher: watched 1 test: 0 lost, 0 logged, 0 unowned, 0 unfinished\na clean run has ended",
                        "ThrowMatcher: watched 4 tests: 4 lost, 0 logged, 0 unowned, 0 unfinished\nthe session has ended")
                .endsWith("the session has ended\n");
    }

    static final class Redirected {

        private Redirected() {}

        public static void main(String[] arguments) {
            System.setErr(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
            Launch.of(Quiet.class).blames(0);
            System.out.println("a clean run has ended");
            Launch.of(Reported.class).blames(0);
            System.out.println("the session has ended");
            System.exit(0);
        }
    }

    @Fixture
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    static class Quiet extends Mailing {
        @Test
        void quiet() {
            loseNothing();
        }
    }

    @Fixture
    @DirtiesContext
    @TestMethodOrder(MethodOrderer.MethodName.class)
    // It waits for its pool to end, so it must not share that with a fixture whose worker never does.
    @TestPropertySource(properties = {"throwmatcher.lost-exceptions=report", "pool=own"})
    static class Reported extends Mailing {

        static final Semaphore LATER = new Semaphore(0);

        @Autowired
        ThreadPoolTaskExecutor pool;

        @Test
        void a() {
            worker.run(() -> {
                LATER.acquireUninterruptibly();
                throw new Boom("late");
            });
        }

        @Test
        void b() {
            matcher.catchAndMatch(
                    () -> {
                        worker.run(() -> {
                            worker.run(Late.afterOthers(Worker.failing("matched")));
                            Worker.failing("twice").run();
                        });
                        worker.run(Worker.failing("twice"));
                    },
                    "matched");
        }

        @Test
        void c() {
            worker.run(Worker.failing("twice"));
        }

        @Test
        @AllowLostExceptions(Boom.class)
        void d() throws InterruptedException {
            worker.run(Worker.failing("allowed"));
            LATER.release();
            pool.getThreadPoolExecutor().shutdown();
            assertThat(pool.getThreadPoolExecutor().awaitTermination(30, TimeUnit.SECONDS))
                    .isTrue();
        }
    }
}
