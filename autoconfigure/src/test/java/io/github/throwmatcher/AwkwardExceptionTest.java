package io.github.throwmatcher;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.web.WebTestClientCapture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;
import org.springframework.test.web.reactive.server.WebTestClient;
import reactor.core.publisher.Mono;

class AwkwardExceptionTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @Test
    void failureCarriesTheDiffTheUntouchedCauseAndTheTestsOwnLine() {
        Boom boom = new Boom("seat 14");
        StackTraceElement[] trace = boom.getStackTrace();

        AssertionFailedError error = failureOf(
                        () -> matcher.catchAndMatch(throwing(new CompletionException(boom)), Error.class))
                .error();

        assertThat(error.getExpected().getValue()).isEqualTo("Error");
        assertThat(error.getActual().getValue()).isEqualTo(Boom.class.getName() + ": \"seat 14\"");
        assertThat(error.getStackTrace()[0].getClassName()).isEqualTo(getClass().getName());
        assertThat(error.getCause()).isSameAs(boom).hasNoSuppressedExceptions().hasNoCause();
        assertThat(boom.getStackTrace()).isEqualTo(trace);
        assertThat(failureOf(() -> matcher.catchAndMatch(() -> 1))
                        .error()
                        .getActual()
                        .getValue())
                .isEqualTo("Nothing was thrown");
    }

    @Test
    void webMatchersFailureStartsAtTheTestsOwnLineToo() {
        WebTestClient client = WebTestClient.bindToWebHandler(exchange -> Mono.empty())
                .apply(WebTestClientCapture.capturing())
                .build();

        Failure failure = failureOf(() -> client.get().uri("/quiet").exchange().expectAll(thrown().as("quiet")))
                .hasText("""
                Nothing was thrown
                  as       : quiet
                  expected : any exception
                  request  : GET /quiet, status 200
                """);
        assertThat(failure.error().getStackTrace()[0].getClassName())
                .isEqualTo(getClass().getName());
    }

    @ParameterizedTest
    @ValueSource(strings = {"100% of %s and {0}", "größe 座席 🚀"})
    void usersTextIsShownAsItIs(String text) {
        matcher.catchAndMatch(throwing(new Boom(text)), text);
        failureOf(() -> matcher.as(text).catchAndMatch(throwing(new Boom(text)), text + "!"))
                .hasFact("as", text)
                .hasFact("expected", text)
                .hasFact("but was", text);
    }

    @Test
    void linesOfAMessageStayUnderTheirLabel() {
        Call call = throwing(new Boom("first\r\nsecond"));
        matcher.catchAndMatch(call, "second");
        failureOf(() -> matcher.catchAndMatch(call, "third")).hasFact("but was", "\"first\n             second\"");
    }

    @Test
    void hugeMessageIsSearchedWholeAndShownInPart() {
        Call call = throwing(new Boom("x".repeat(10_000_000) + "end"));
        matcher.catchAndMatch(call, "e.d$");
        assertThat(failureOf(() -> matcher.catchAndMatch(call, "start"))
                        .hasFact("but was", "(9998003 more characters)")
                        .error()
                        .getMessage())
                .hasSizeLessThan(2_400);
        failureOf(() -> matcher.catchAndMatch(() -> "x".repeat(2000))).hasFact("returned", "x".repeat(2000) + "\"");
    }

    @Test
    @SuppressWarnings("OverrideThrowableToString")
    void methodsThatThrowDoNotBreakTheReport() {
        Boom hostile = new Boom("x") {
            @Override
            public String getMessage() {
                throw new IllegalStateException();
            }

            @Override
            public String toString() {
                throw new IllegalStateException();
            }
        };
        assertThat(matcher.catchAndMatch(throwing(hostile), Boom.class) == hostile)
                .isTrue();
        failureOf(() -> matcher.catchAndMatch(throwing(hostile), "x"))
                .hasFact("but was", "$1, whose getMessage() threw java.lang.IllegalStateException");
        failureOf(() -> matcher.catchAndMatch(() -> hostile))
                .hasFact("returned", "$1, whose toString() threw java.lang.IllegalStateException");
    }

    @Test
    void causeHintLooksTwentyLinksDeepAndSurvivesACycle() {
        failureOf(() -> matcher.catchAndMatch(throwing(beneath(20)), Boom.class))
                .hasFact("hint", "its cause, Boom");
        failureOf(() -> matcher.catchAndMatch(throwing(beneath(21)), Boom.class))
                .hasNoFact("hint");

        Exception first = new Exception("first");
        first.initCause(new Exception(first));
        failureOf(() -> matcher.catchAndMatch(throwing(first), Boom.class))
                .isDifferent()
                .hasNoFact("hint");
    }

    private static Throwable beneath(int links) {
        Throwable chain = new Boom("root");
        for (int link = 0; link < links; link++) {
            chain = new Exception("link", chain);
        }
        return chain;
    }
}
