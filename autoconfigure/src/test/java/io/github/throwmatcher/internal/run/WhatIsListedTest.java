package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.rule.ThrowRule.inChain;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.MockedStatic;
import org.mockito.Mockito;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The summary passes over nothing in silence, lists nothing that a test expected, and shows nothing that the log hides. */
@ExtendWith(NotWatched.class)
class WhatIsListedTest {
    private static final Logger LOG = LoggerFactory.getLogger("shop.Ledger");

    @Test
    void whatTheTestExpectsIsNoFindingAndWhatItOnlyMeetsIs() {
        assertThat(Launch.summaryOf(Expecting.class, 0, "lost-exceptions=report"))
                .contains(
                        "swallowed",
                        "only logged at WARN: 1 x java.io.IOException",
                        "a periodic task, which will not run again",
                        "as the first argument")
                .doesNotContain("expected by")
                .endsWith("0 lost, 2 logged, 1 unowned, 0 unfinished\n");
    }

    @Test
    void aMessageThatTheLogMasksOrDropsIsKeptBackAndItsFramesAreNot() {
        assertThat(Launch.summaryOf(Masking.class, 0, "lost-exceptions=report"))
                .contains(
                        "2 logged",
                        "since the application's log does not show it",
                        "Masking.masks(",
                        "Masking.drops(",
                        "no connection")
                .doesNotContain("hunter2");
    }

    @Test
    void whateverAnExceptionsMethodsDoNoTestChangesAndNoReportBreaks() {
        assertThat(Launch.summaryOf(Hostile.class, 0, "lost-exceptions=report"))
                .contains("watched 200 tests: 200 lost");
    }

    @Test
    void aFirstUseInsideStaticMocksSpoilsNoLaterAssertion() throws Exception {
        assertThat(Jvm.run(List.of(), WhatIsListedTest.class)).contains("matched later");
    }

    public static void main(String[] none) {
        ThrowMatcher matcher = ThrowMatcher.create().includingLogged();
        try (MockedStatic<?> loggers = Mockito.mockStatic(LoggerFactory.class);
                MockedStatic<?> pools = Mockito.mockStatic(Executors.class);
                MockedStatic<?> futures = Mockito.mockStatic(CompletableFuture.class)) {
            matcher.assertNothingThrown(() -> Work.start("a task").end());
        }
        matcher.catchAndMatch(() -> LOG.error("Skipped", new Boom("logged")), Boom.class);
        matcher.assertNothingThrown(() -> CompletableFuture.runAsync(() -> {}));
        System.out.println("matched later");
    }

    private static void logAndThrow(String message) {
        Boom refusal = new Boom(message);
        LOG.error("Refused", refusal);
        throw refusal;
    }

    @RestController
    static class Logging {
        @GetMapping("/")
        void refuse() {
            throw new Boom("expected by a matcher");
        }

        @ExceptionHandler
        void log(Boom refusal) {
            LOG.error("Refused", refusal);
        }
    }

    @EnabledIf(Fixtures.LAUNCHED)
    static class Expecting {
        @Test
        void withTheUsualLibraries() {
            assertThrows(Boom.class, () -> logAndThrow("expected by JUnit"));
            assertThatThrownBy(() -> logAndThrow("expected by AssertJ")).isInstanceOf(Boom.class);
        }

        @Test
        void withAMatcherAfterAStandaloneSetUp() throws Exception {
            MockMvcBuilders.standaloneSetup(new Logging())
                    .build()
                    .perform(get("/"))
                    .andExpect(thrown(Boom.class));
        }

        @Test
        void withOnlyTheStatusAfterAStandaloneSetUp() throws Exception {
            MockMvcBuilders.standaloneSetup(new Logging())
                    .build()
                    .perform(get("/"))
                    .andExpect(status().isOk());
        }

        @Test
        void somethingElse() {
            assertThrows(Boom.class, () -> {
                LOG.error("Skipped", new IllegalStateException("swallowed"));
                throw new Boom("expected by JUnit");
            });
            LOG.warn("Trying again", new IOException());
            LOG.error("{} in row {}", new IllegalArgumentException("as the first argument"), 3);
        }

        @Test
        void aTimerDies() {
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
            Future<?> pulse = timer.scheduleAtFixedRate(Worker.failing("no pulse"), 0, 1, TimeUnit.HOURS);
            assertThat(Stream.generate(pulse::isDone).anyMatch(Boolean::booleanValue))
                    .isTrue();
            timer.shutdown();
        }
    }

    @EnabledIf(Fixtures.LAUNCHED)
    static class Masking {
        private final ch.qos.logback.classic.Logger logger =
                (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("shop.Gateway");

        @Test
        void masks() {
            PatternLayoutEncoder encoder = new PatternLayoutEncoder();
            encoder.setContext(logger.getLoggerContext());
            encoder.setPattern("%replace(%ex){'password=\\w+','password=*'}%nopex");
            encoder.start();
            OutputStreamAppender<ILoggingEvent> masking = new OutputStreamAppender<>();
            masking.setContext(logger.getLoggerContext());
            masking.setEncoder(encoder);
            masking.setOutputStream(OutputStream.nullOutputStream());
            masking.start();
            logger.addAppender(masking);

            logger.error("Failed", new Boom("no connection", new IOException("password=hunter2")));
        }

        @Test
        void drops() {
            logger.setLevel(ch.qos.logback.classic.Level.OFF);

            logger.error("Failed", new Boom("token hunter2"));
        }

        @AfterEach
        void restore() {
            logger.detachAndStopAllAppenders();
            logger.setLevel(null);
        }
    }

    /** Each repetition's number is its seed. */
    @EnabledIf(Fixtures.LAUNCHED)
    static class Hostile {
        @RepeatedTest(200)
        void losesOneAndReportsAnother(RepetitionInfo test) {
            Random random = new Random(test.getCurrentRepetition());
            Work work = Work.start("a task");
            work.fail(random.nextBoolean() ? awkward(random) : new CompletionException("wrapped", awkward(random)));
            work.end();

            Throwable report = failureOf(() -> ThrowMatcher.create()
                            .catchAndMatch(
                                    () -> {
                                        throw awkward(random);
                                    },
                                    inChain(IOException.class)))
                    .error();
            report.printStackTrace(new PrintWriter(Writer.nullWriter()));
        }

        private static Throwable awkward(Random random) {
            int[] habits = random.ints(3, 0, 3).toArray();
            return new RuntimeException("awkward") {
                @Override
                public String getMessage() {
                    return answer(habits[0], super::getMessage);
                }

                @Override
                public StackTraceElement[] getStackTrace() {
                    return answer(habits[1], () -> new StackTraceElement[] {null});
                }

                @Override
                public synchronized Throwable getCause() {
                    return answer(habits[2], () -> this);
                }
            };
        }

        private static <T> T answer(int habit, Supplier<T> odd) {
            if (habit == 0) {
                throw new UnsupportedOperationException();
            }
            return habit == 1 ? null : odd.get();
        }
    }
}
