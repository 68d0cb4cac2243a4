package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.OwnRun;
import io.github.throwmatcher.testing.Worker;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.test.context.TestPropertySource;

/** The way from {@code report} to {@code fail}. */
@ExtendWith(OwnRun.class)
class AllowTest {

    private static final String BOOM = "io.github.throwmatcher.testing.Boom";

    @Test
    void thePropertyAllowsByTypeAndByText() {
        assertThat(Launch.summaryOf(ByProperty.class, 2))
                .doesNotContain("mailbox", "disk")
                .contains("2 lost, 0 logged, 0 unowned");
    }

    @Test
    void theAnnotationAllowsByTextToo() {
        Launch.of(ByAnnotation.class).blames(3, Mailing.LOST);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            allow=com.example.Gone:text         | 'com.example.Gone', but there is no such class
            allow=java.lang.Error:one, another  | 'another', but there is no such class
            allow=java.lang.String              | 'java.lang.String', which is not an exception
            unfinished-work=reprot              | did you mean 'report'?
            report-dir=target                   | did you mean 'throwmatcher.report-directory'?
            """, quoteCharacter = '"')
    void aWrongValueIsAnErrorThatNamesIt(String property, String error) {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withPropertyValues("throwmatcher." + property)
                .run(context -> assertThat(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()))
                        .hasMessageContaining(error));
    }

    @Test
    void whatTheSummaryAdvisesCanBePastedAsItStands() {
        String first = Launch.summaryOf(Awkward.class, 0, "lost-exceptions=report");
        String pasted = Pattern.compile("allow : throwmatcher.allow=(.*)")
                .matcher(first)
                .results()
                .map(advice -> advice.group(1))
                .collect(Collectors.joining(","));

        assertThat(first).contains("0 lost, 4 logged");
        assertThat(pasted).contains("AllowTest.Hidden").doesNotContain("${", "\"", "\\", "AssertionError");
        assertThat(Launch.summaryOf(Awkward.class, 0, "lost-exceptions=report", "allow=" + pasted))
                .contains("0 lost, 1 logged", "AssertionError");
    }

    @Test
    void whatAFailureAdvisesCoversAllThatWasLostAndKeepsWhatWasAllowed() {
        Launch launch = Launch.of(Advised.class).blames(5);

        launch.reportOf("guiltyOfTwo")
                .hasFact("fix", "@AllowLostExceptions({IOException.class, Boom.class, ArithmeticException.class})");
        launch.reportOf("guiltyOfAPrivateType").hasFact("fix", "@AllowLostExceptions(Boom.class)");
        launch.reportOf("guiltyBesideAText").hasFact("fix", "allow it with throwmatcher.allow=" + BOOM);
        for (String test : List.of("guiltyOfAFailedAssertion", "guiltyOfAWrappedOne")) {
            assertThat(launch.reportOf(test).facts("fix"))
                    .singleElement()
                    .asString()
                    .contains("an assertion has failed")
                    .doesNotContainIgnoringCase("allow");
        }
    }

    @Test
    void unfinishedWorkFailsATestAndTheReportNamesTheWayOut() {
        Launch.of(Endless.class)
                .blames(1)
                .reportOf("guilty")
                .isTimeout()
                .hasFact("fix", "throwmatcher.unfinished-work=report");

        assertThat(RunSummary.end()).endsWith("0 lost, 0 logged, 0 unowned, 1 unfinished\n");
    }

    @Test
    void withThatWayItIsOnlyListedAndWhatWasLostStillFails() {
        assertThat(Launch.summaryOf(Tolerated.class, 1))
                .contains("\"too late to fail\"")
                .endsWith("2 lost, 0 logged, 0 unowned, 2 unfinished\n");
    }

    @Test
    void anAsynchronousAssertionThatFailsUnreadFailsTheTest() {
        Launch launch = Launch.of(Unread.class).blames(4, Mailing.LOST);

        launch.reportOf("guilty")
                .hasFact("lost", "Nothing was thrown")
                .hasFact("lost", "from catchAndMatchAsync")
                .hasFact("fix", "join()");
    }

    private static final class Hidden extends Boom {

        Hidden(String message) {
            super(message);
        }
    }

    @Fixture
    @TestPropertySource(
            properties = {
                "throwmatcher.lost-exceptions=fail",
                "throwmatcher.allow=" + BOOM + ":the mailbox: full, java.io.IOException"
            })
    static class ByProperty extends Mailing {

        @Test
        void ofASubtypeWithTheText() {
            worker.run(() -> {
                throw new Hidden("today the mailbox: full again");
            });
        }

        @Test
        void loggedOrUnowned() throws InterruptedException {
            LoggerFactory.getLogger("shop").error("Failed", new FileNotFoundException("disk"));
            Thread stranger = new Thread(Worker.failing("the mailbox: full"));
            stranger.start();
            stranger.join();
        }

        @Test
        void guiltyOfAnotherText() {
            lose();
        }

        @Test
        void guiltyOfAnotherType() {
            worker.run(() -> {
                throw new IllegalStateException("the mail" + "-box");
            });
        }
    }

    @Fixture
    @FailOnLostExceptions
    static class ByAnnotation extends Mailing {

        @Test
        @AllowLostExceptions(value = Boom.class, message = "los")
        void typeAndText() {
            lose();
        }

        @Test
        @AllowLostExceptions(message = "los")
        void textAlone() {
            lose();
        }

        @Test
        @AllowLostExceptions(value = Boom.class, message = "l.st")
        void guiltySinceTheTextIsNoPattern() {
            lose();
        }

        @Test
        @AllowLostExceptions(value = IOException.class, message = "lost")
        void guiltyOfAnotherType() {
            lose();
        }

        @Test
        @AllowLostExceptions(message = "other")
        void guiltySinceTheCheckStaysOn() {
            lose();
        }
    }

    @Fixture
    static class Awkward {

        @Test
        void logs() {
            Stream.of(
                            new Hidden("order 7, for ${customer}: \"a\\b\"\nno stock"),
                            new Boom("42"),
                            new Boom(null) {},
                            new AssertionError("expected 1"))
                    .forEach(exception -> LoggerFactory.getLogger("shop").error("Failed", exception));
        }
    }

    @Fixture
    @FailOnLostExceptions
    static class Advised extends Mailing {

        @Test
        @AllowLostExceptions(IOException.class)
        void guiltyOfTwo() {
            worker.run(Worker.failing("first"));
            worker.run(Late.afterOthers(() -> {
                throw new ArithmeticException();
            }));
        }

        @Test
        void guiltyOfAPrivateType() {
            worker.run(() -> {
                throw new Hidden("hidden");
            });
        }

        @Test
        @AllowLostExceptions(message = "other")
        void guiltyBesideAText() {
            lose();
        }

        @Test
        void guiltyOfAFailedAssertion() {
            worker.run(() -> assertThat("one").isEmpty());
        }

        @Test
        void guiltyOfAWrappedOne() {
            worker.run(() -> {
                throw new Boom("wrapped", new AssertionError());
            });
        }
    }

    @Fixture
    @TestPropertySource(properties = {"throwmatcher.lost-exceptions=fail", "throwmatcher.timeout=30ms"})
    static class Endless extends Mailing {

        @Test
        void guilty() {
            Work.start("endless");
        }
    }

    /** With a timeout of an hour, a test that waited for that would meet the build's own limit. */
    @Fixture
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @TestPropertySource(
            properties = {
                "throwmatcher.lost-exceptions=fail",
                "throwmatcher.unfinished-work=report",
                "throwmatcher.timeout=1h"
            })
    static class Tolerated extends Mailing {

        static Work slow;

        @Test
        void a() {
            slow = Work.start("slow");
        }

        @Test
        void guilty() {
            slow.fail(new Boom("too late to fail"));
            slow.end();
            Work.start("endless").fail(new Boom("never published by an end"));
        }
    }

    @Fixture
    @FailOnLostExceptions
    @SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
    static class Unread extends Mailing {

        @Test
        void guilty() {
            failing();
        }

        @Test
        void guiltyWhenItFailsAfterTheTest() {
            matcher.catchAndMatchAsync(this::loseNothing, exception(Boom.class));
        }

        @Test
        void guiltyBehindAStageThatNobodyReads() {
            failing().thenAccept(match -> {}).orTimeout(1, TimeUnit.HOURS);
        }

        @Test
        void guiltyOfWhatItsCallbackThrew() {
            matcher.catchAndMatchAsync(
                    () -> {},
                    exception(Boom.class),
                    failure -> assertThat(failure).isNull());
        }

        @Test
        void passesUnread() {
            matcher.catchAndMatchAsync(this::lose, exception(Boom.class));
        }

        @Test
        void readInAnyWay() {
            assertThatThrownBy(() -> failing().join()).isInstanceOf(CompletionException.class);
            assertThatThrownBy(() -> failing().thenAccept(match -> {}).get()).isInstanceOf(ExecutionException.class);
            assertThat(failing()).isCompletedExceptionally();
            failing().exceptionally(failure -> null);
            failing().whenCompleteAsync((match, failure) -> {});
            matcher.catchAndMatchAsync(() -> {}, exception(Boom.class), failure -> {});
        }

        @Test
        void cancelledIsNotWaitedFor() {
            matcher.within(Duration.ofHours(1))
                    .catchAndMatchAsync(CompletableFuture::new, exception(Boom.class))
                    .cancel(true);
        }

        private CompletableFuture<Boom> failing() {
            return matcher.catchAndMatchAsync(() -> {}, exception(Boom.class));
        }
    }
}
