package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.run.RunSummary;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.LogLines;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.MockMvcCapture;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpStatus;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Logged exceptions, on Logback. The consumer project {@code logs} has the bridges, Boot's resets and Log4j 2. */
@SpringJUnitConfig({ThrowMatcherAutoConfiguration.class, Background.Proxied.class, Worker.class})
@SuppressWarnings("FutureReturnValueIgnored")
class LogTest {

    private static final LoggerContext LOGGERS = (LoggerContext) LoggerFactory.getILoggerFactory();
    private static final Logger LOG = LOGGERS.getLogger("importer");

    @Autowired
    ThrowMatcher plain;

    @Autowired
    Worker worker;

    ThrowMatcher matcher;

    @BeforeEach
    void includeLogged() {
        matcher = plain.includingLogged();
    }

    @AfterEach
    void restoreLogger() {
        LOG.setLevel(null);
        LOG.setAdditive(true);
    }

    static Stream<Consumer<Throwable>> errors() {
        return Stream.of(
                exception -> LOG.error("Skipped", exception),
                exception -> LOG.error("Skipped {}", 1, exception),
                exception -> LOG.error("Skipped {} of {} in {}", 1, 2, 3, exception),
                exception -> LOG.atError().setCause(exception).log("Skipped"),
                exception -> LogFactory.getLog("importer").fatal("Skipped", exception));
    }

    @ParameterizedTest
    @MethodSource("errors")
    void anErrorCountsOnTheCallsThreadAndInItsWork(Consumer<Throwable> log) {
        LOG.setAdditive(false);
        Background.assertFollowed(matcher, task -> catching(task, log).run());
        Background.assertFollowed(matcher, task -> worker.run(Late.run(catching(task, log))));

        plain.assertNothingThrown(() -> log.accept(new Boom("without the switch")));
    }

    @Test
    void theReportNamesTheLogger() {
        failureOf(() -> matcher.assertNothingThrown(() -> LOG.error("Skipped", new Boom("row"))))
                .isUnwanted()
                .hasFact("from", "the logger importer, on thread");
    }

    @Test
    void aWarningMayMatchAndFailsNothingAndAnythingLessIsNothing() {
        Call warning = () -> LOG.warn("Again", new Boom("busy"));

        matcher.catchAndMatch(warning, Boom.class, "busy");
        matcher.assertNothingThrown(warning);
        matcher.from(Origin.BACKGROUND).assertNothingThrown(warning);
        failureOf(() -> matcher.catchAndMatch(warning, IOException.class))
                .isNothingThrown()
                .hasFact("seen", "at WARN");
        failureOf(() -> matcher.from(Origin.CALL).catchAndMatch(warning, Boom.class))
                .hasHeadline("The exception came from another origin");
        failureOf(() -> matcher.catchAndMatch(() -> LOG.info("Fine", new Boom("info"))))
                .isNothingThrown();
    }

    @Test
    void aMatchDoesNotWaitForTheWorkToEnd() {
        try (Gate gate = new Gate()) {
            matcher.catchAndMatch(
                    () -> worker.run(() -> {
                        LOG.error("Skipped", new Boom("early"));
                        gate.pass();
                    }),
                    Boom.class);
        }
    }

    @Test
    void oneThatIsLoggedAndRaisedIsOneException() {
        failureOf(() -> matcher.catchAndMatch(
                        () -> worker.run(Worker.failing("Spring logs it too")), IOException.class))
                .isDifferent()
                .hasFact("from", "@Async Worker.run")
                .hasNoFact("also");
    }

    @Test
    void twoThatShareACauseAreTwo() {
        Boom cause = new Boom("shared");

        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            LOG.error("First", new Boom("first", cause));
                            LOG.error("Second", new Boom("second", cause));
                        },
                        IOException.class))
                .hasFact("also", "second");
    }

    @Test
    void aFutureThatWasRecoveredFromCountsOnlyIfItWasLoggedAsAnError() {
        Function<Consumer<Throwable>, Call> recovering = log -> () -> worker.supply(Worker.failing("in a future"))
                .exceptionally(failure -> {
                    log.accept(failure);
                    return "fallback";
                })
                .join();

        matcher.assertNothingThrown(recovering.apply(failure -> LOG.warn("Falling back", failure)));
        failureOf(() -> matcher.assertNothingThrown(recovering.apply(failure -> LOG.error("Falling back", failure))))
                .isUnwanted();
    }

    @Test
    void aRequestsOwnExceptionStaysTheRequests() {
        MockMvc mvc = MockMvcBuilders.standaloneSetup(new Shop())
                .apply(MockMvcCapture.capturing())
                .build();

        matcher.assertNothingThrown(() -> {
            mvc.perform(get("/handled"));
        });
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    mvc.perform(get("/swallowed"));
                }))
                .isUnwanted();
    }

    @Test
    void anAssertionInsideHidesNothingFromTheOneThatListens() {
        failureOf(() -> matcher.assertNothingThrown(
                        () -> plain.assertNothingThrown(() -> LOG.error("Skipped", new Boom("inside")))))
                .isUnwanted();
    }

    @Test
    void anotherThreadsErrorIsNeverTheCalls() {
        matcher.assertNothingThrown(() -> {
            Thread stranger = new Thread(() -> LOG.error("Skipped", new Boom("another's")));
            TrackedWork.NONE.run(stranger::start);
            stranger.join();
        });
    }

    @Test
    void aLoggerThatIsOffIsHeardOrNamed() {
        LOG.setLevel(Level.OFF);

        matcher.catchAndMatch(() -> LOG.error("Skipped", new Boom("unguarded")), Boom.class);
        matcher.assertNothingThrown(() -> LOG.info("Fine"));
        failureOf(() -> matcher.assertNothingThrown(
                        () -> LOG.atError().setCause(new Boom("guarded")).log()))
                .hasFact("reason", "the logger importer is turned off")
                .hasFact("fix", "logging.level.importer=error");
    }

    @Test
    void aFilterThatIsTakenOutDuringTheCallIsNoSilence() {
        failureOf(() -> matcher.assertNothingThrown(
                        () -> LOGGERS.getTurboFilterList().clear()))
                .hasFact("reason", "taken out");

        matcher.catchAndMatch(() -> LOG.error("Skipped", new Boom("heard again")), Boom.class);
    }

    @Test
    void theLogAndTheApplicationsFiltersAreUnchanged() {
        TurboFilter denying = new TurboFilter() {
            @Override
            public FilterReply decide(
                    Marker marker, Logger logger, Level level, String format, Object[] arguments, Throwable thrown) {
                return "Denied".equals(format) ? FilterReply.DENY : FilterReply.NEUTRAL;
            }
        };
        RunSummary.end();
        LOGGERS.addTurboFilter(denying);
        try (LogLines log = new LogLines()) {
            matcher.catchAndMatch(
                    () -> {
                        LOG.debug("Below the level");
                        LOG.error("Skipped {}", 1, new Boom("written"));
                        LOG.error("Denied", new Boom("denied"));
                    },
                    "denied");

            assertThat(log.linesOfThreads(Thread.currentThread().getName()::equals))
                    .containsExactly("ERROR importer Skipped 1 | " + Boom.class.getName() + ": written");
            plain.assertNothingThrown(
                    () -> assertThat(LOGGERS.getTurboFilterList()).containsExactly(denying));
        } finally {
            LOGGERS.getTurboFilterList().remove(denying);
        }
    }

    private static Runnable catching(Runnable task, Consumer<Throwable> log) {
        return () -> {
            try {
                task.run();
            } catch (Boom caught) {
                log.accept(caught);
            }
        };
    }

    @RestController
    static class Shop {

        @GetMapping("/handled")
        void handled() {
            Boom boom = new Boom("handled");
            LOG.error("Before it is thrown", boom);
            throw boom;
        }

        @GetMapping("/swallowed")
        void swallowed() {
            LOG.error("Never thrown", new Boom("swallowed"));
        }

        @ExceptionHandler
        @ResponseStatus(HttpStatus.CONFLICT)
        void handle(Boom boom) {
            LOG.error("In the handler", boom);
        }
    }
}
