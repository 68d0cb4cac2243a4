package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.servlet.ServletApp;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.OwnRun;
import io.github.throwmatcher.testing.Worker;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.test.context.TestPropertySource;

/** What a run lists, under which kind, and what it leaves out. */
@ExtendWith(OwnRun.class)
class FourKindsTest {

    private static final Logger LOG = LoggerFactory.getLogger("shop");

    @Test
    void eachKindIsListedAndTheLastLineCountsThem() {
        assertThat(Launch.summaryOf(OneOfEach.class, 0))
                .containsSubsequence(
                        "background work lost 1 exception",
                        "\"full\"",
                        "OneOfEach.loses",
                        "tests logged 1 exception at ERROR",
                        "\"bad row\"",
                        "from  : the logger shop",
                        "OneOfEach.logs",
                        "threads that worked for no test had 2 exceptions",
                        "\"crashed\"",
                        "from  : an uncaught exception, on thread stranger, clock-1",
                        "1 background task did not end",
                        "1 x @Async Worker.run, still running",
                        "OneOfEach.neverEnds",
                        "only logged at WARN: 1 x",
                        "not seen in this run")
                .doesNotContain("meetsStrangers", "only a warning", "@Scheduled methods")
                .endsWith("ThrowMatcher: watched 4 tests: 1 lost, 1 logged, 2 unowned, 1 unfinished\n");
    }

    @Test
    void anExceptionCountsOnceHoweverOftenItIsLoggedOrWrapped() {
        assertThat(Launch.summaryOf(SeenTwice.class, 0, "lost-exceptions=report"))
                .endsWith("watched 4 tests: 3 lost, 1 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void whatAnAssertionOrTheTestsOwnFailureAnswersForIsNotListed() {
        assertThat(Launch.summaryOf(Answered.class, 1, "lost-exceptions=report"))
                .contains("\"beside it\"")
                .endsWith("watched 5 tests: 0 lost, 1 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void aLoggedExceptionFailsATestOnlyWhereTheLogIsFollowed() {
        Launch.of(LogsUnderFail.class).blames(0);
        assertThat(RunSummary.end()).endsWith("0 lost, 1 logged, 0 unowned, 0 unfinished\n");

        Launch.of(FollowsLogs.class).blames(2, Mailing.LOST).reportOf("guilty").hasFact("lost", "from the logger shop");
        assertThat(RunSummary.end()).endsWith("2 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void aRunThatWatchedNothingSaysSo() {
        assertThat(Launch.summaryOf(Exempt.class, 0))
                .endsWith(
                        "printStackTrace()\n\nThrowMatcher: watched 0 tests: 0 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void aRequestsOwnExceptionIsLeftOutWhoeverSentIt() {
        Launch.of(Requests.class, Launch.PARALLEL).blames(0);

        assertThat(RunSummary.end()).endsWith("watched 12 tests: 0 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void testsInParallelEachGetTheirOwnFindings() {
        Map<String, String> settings = new HashMap<>(Launch.PARALLEL);
        settings.putAll(Launch.ours("lost-exceptions=report"));
        Launch.of(Crowded.class, settings).blames(0);

        assertThat(RunSummary.end())
                .contains("tests : FourKindsTest.Crowded.logs\n")
                .doesNotContain("quiet")
                .endsWith("watched 200 tests: 0 lost, 100 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void anUncaughtExceptionGoesWhereItWouldHaveGone() throws Exception {
        assertThat(Jvm.run(List.of("-Dthrowmatcher.lost-exceptions=report"), Handlers.class))
                .containsSubsequence(
                        "Exception in thread \"stranger\" " + Boom.class.getName() + ": crashed",
                        "1 unowned",
                        "afterwards: null",
                        "the earlier handler got crashed",
                        "1 unowned",
                        "afterwards: the earlier one");
    }

    @Test
    void aHandlerThatATestSetsStaysItsOwnAndIsNamed() {
        assertThat(Launch.summaryOf(OwnHandler.class, 0, "lost-exceptions=report"))
                .contains("went to a default handler that the application or a test had set");
    }

    private static void onAStranger(Runnable code) throws InterruptedException {
        Thread stranger = new Thread(code, "stranger");
        TrackedWork.NONE.run(stranger::start);
        stranger.join();
    }

    private static Runnable loggingAndThrowing(String message) {
        return () -> {
            Boom boom = new Boom(message);
            LOG.error("Failed", boom);
            throw boom;
        };
    }

    static final class Handlers {

        private Handlers() {}

        public static void main(String[] arguments) {
            Launch.of(Crashing.class).blames(0);
            System.err.println("afterwards: " + Thread.getDefaultUncaughtExceptionHandler());
            Thread.UncaughtExceptionHandler earlier =
                    (thread, crash) -> System.err.println("the earlier handler got " + crash.getMessage());
            Thread.setDefaultUncaughtExceptionHandler(earlier);
            Launch.of(Crashing.class).blames(0);
            System.err.println("afterwards: "
                    + (earlier.equals(Thread.getDefaultUncaughtExceptionHandler()) ? "the earlier one" : "another"));
        }
    }

    @Fixture
    static class Crashing {

        @Test
        void crashes() throws InterruptedException {
            onAStranger(Worker.failing("crashed"));
        }
    }

    @Fixture
    static class OwnHandler {

        static final Thread.UncaughtExceptionHandler OWN = (thread, crash) -> {};

        @BeforeAll
        static void set() {
            Thread.setDefaultUncaughtExceptionHandler(OWN);
        }

        @AfterAll
        static void unset() {
            Thread.setDefaultUncaughtExceptionHandler(null);
        }

        @Test
        void findsItInPlace() {
            assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(OWN);
        }
    }

    @Fixture
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    @Import(OneOfEach.Clock.class)
    static class OneOfEach extends Mailing {

        static final BlockingQueue<Runnable> TICKS = new SynchronousQueue<>();

        @Test
        void logs() {
            LOG.error("Skipping {}", "a row", new Boom("bad row"));
            LOG.warn("Trying again", new Boom("only a warning"));
        }

        @Test
        void loses() {
            worker.run(Worker.failing("full"));
        }

        @Test
        void meetsStrangers() throws InterruptedException {
            onAStranger(Worker.failing("crashed"));
            TICKS.put(Worker.failing("locked"));
            TICKS.put(() -> {}); // It is taken only when the last tick has been logged.
        }

        @Test
        void neverEnds() {
            worker.run(Late::never);
        }

        @EnableScheduling
        static class Clock {

            @Bean
            static ThreadPoolTaskScheduler taskScheduler() {
                ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
                scheduler.setThreadNamePrefix("clock-");
                scheduler.setAcceptTasksAfterContextClose(true);
                return scheduler;
            }

            @Scheduled(fixedDelay = 1)
            void tick() throws InterruptedException {
                TICKS.take().run();
            }
        }
    }

    @Fixture
    static class SeenTwice extends Reporting {

        @Test
        void loggedAndLost() {
            worker.run(loggingAndThrowing("once"));
        }

        @Test
        void loggedAndLostAsACause() {
            worker.run(() -> {
                Boom cause = new Boom("cause");
                LOG.error("Failed", cause);
                throw new IllegalStateException(cause);
            });
        }

        @Test
        void lostAndUncaught(@Autowired ThreadPoolTaskExecutor pool) throws InterruptedException {
            BlockingQueue<Thread> running = new LinkedBlockingQueue<>();
            pool.execute(() -> {
                running.add(Thread.currentThread());
                throw new Boom("ends its thread");
            });
            running.take().join();
        }

        @Test
        void loggedInEachLayer() {
            Boom boom = new Boom("layers");
            LOG.error("Repository", boom);
            LOG.error("Service", new IllegalStateException(boom));
        }
    }

    @Fixture
    static class Answered extends Reporting {

        @Test
        void matchedWhenThrown() {
            matcher.catchAndMatch(loggingAndThrowing("direct")::run, Boom.class);
        }

        @Test
        void matchedInTheBackground() {
            matcher.catchAndMatch(() -> worker.run(loggingAndThrowing("background")), Boom.class);
        }

        @Test
        void matchedInTheLogBeforeItIsThrown() {
            try (Gate verdict = new Gate()) {
                matcher.includingLogged()
                        .catchAndMatch(
                                () -> worker.run(() -> {
                                    Boom boom = new Boom("early");
                                    LOG.error("Failed", boom);
                                    verdict.pass();
                                    throw new IllegalStateException(boom);
                                }),
                                Boom.class);
            }
        }

        @Test
        void anotherBesideTheMatch() {
            matcher.catchAndMatch(
                    () -> {
                        LOG.error("Failed", new Boom("beside it"));
                        throw new Boom("matched");
                    },
                    "matched");
        }

        @Test
        void guiltyOfItsOwn() {
            loggingAndThrowing("own").run();
        }
    }

    @Fixture
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=fail")
    static class LogsUnderFail extends Mailing {

        @Test
        void logs() {
            worker.run(() -> LOG.error("Skipped", new Boom("logged")));
        }
    }

    @Fixture
    @TestPropertySource(properties = {"throwmatcher.lost-exceptions=fail", "throwmatcher.follow=logs"})
    static class FollowsLogs extends Mailing {

        @Test
        void guilty() {
            worker.run(Late.run(() -> LOG.error("Skipped", new Boom("logged"))));
        }

        @Test
        void guiltyAfterAnAssertionMatchedTheSameObject() {
            Boom stub = new Boom("stub");
            matcher.catchAndMatch(throwing(stub), Boom.class);
            LOG.error("Skipped", stub);
        }

        @Test
        void warns() {
            LOG.warn("Trying again", new Boom("warned"));
        }

        @Test
        void expectsItAsTheReportAdvises() {
            ThrowMatcher.create()
                    .catchAndMatch(() -> worker.run(() -> LOG.error("Skipped", new Boom("logged"))), Boom.class);
        }
    }

    @Fixture
    @AllowLostExceptions
    static class Exempt extends Reporting {

        @Test
        void losesAndLogs() {
            worker.run(loggingAndThrowing("exempt"));
        }
    }

    @Fixture
    @SpringBootTest(
            classes = ServletApp.class,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {"server.address=127.0.0.1", "throwmatcher.lost-exceptions=report"})
    static class Requests {

        @RepeatedTest(12)
        void getsAServerError(@Value("${local.server.port}") int port) throws Exception {
            assertThat(HttpClient.newHttpClient()
                            .send(
                                    HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/runtime"))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(500);
        }
    }

    @Fixture
    static class Crowded {

        @RepeatedTest(100)
        void logs() {
            LOG.error("Skipped", new Boom("crowded"));
        }

        @RepeatedTest(100)
        void quiet() {
            LOG.info("All is well", new Boom("quiet"));
        }
    }
}
