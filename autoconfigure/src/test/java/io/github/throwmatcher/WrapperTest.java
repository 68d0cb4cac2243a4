package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.web.reactive.function.client.WebClientRequestException;
import reactor.core.Exceptions;

class WrapperTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    static Stream<Throwable> wrappers() {
        IOException cause = new IOException("disk");
        return Stream.of(
                new CompletionException(cause),
                new ExecutionException(cause),
                new UndeclaredThrowableException(cause),
                new InvocationTargetException(cause),
                new ServletException("Request processing failed", cause),
                Exceptions.propagate(cause));
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void wrapperIsRemovedUnlessTheRuleNamesIt(Throwable wrapper) {
        assertThat(matcher.catchAndMatch(throwing(wrapper), IOException.class)).isSameAs(wrapper.getCause());
        assertThat(matcher.catchAndMatch(throwing(wrapper), wrapper.getClass())).isSameAs(wrapper);
        failureOf(() -> matcher.catchAndMatch(throwing(wrapper), wrapper.getClass(), "other"))
                .isDifferent();
        failureOf(() -> matcher.catchAndMatch(throwing(wrapper), RuntimeException.class))
                .isDifferent();
    }

    @Test
    void alternativesMayNameAWrapperButABroadOneDoesNotReachIt() {
        CompletionException wrapper = new CompletionException(new IOException("disk"));

        assertThat(matcher.catchAndMatch(
                        throwing(wrapper), anyOf(exception(Boom.class), exception(CompletionException.class))))
                .isSameAs(wrapper);
        failureOf(() -> matcher.catchAndMatch(
                        throwing(wrapper),
                        anyOf(exception(RuntimeException.class), exception(ExecutionException.class))))
                .isDifferent();
    }

    @Test
    void applicationsOwnWrapperStays() {
        Boom cause = new Boom("inner");
        Throwable webClient =
                new WebClientRequestException(cause, HttpMethod.GET, URI.create("/prices"), new HttpHeaders());
        for (Throwable own : List.of(new IllegalStateException(cause), new CompletionException(cause) {}, webClient)) {
            assertThat(matcher.catchAndMatch(throwing(own), anyException().causedBy(Boom.class)))
                    .isSameAs(own);
            failureOf(() -> matcher.catchAndMatch(throwing(own), Boom.class)).isDifferent();
        }
    }

    @Test
    void wrapperWithNothingInsideIsTheException() {
        ServletException bare = new ServletException("no cause");
        assertThat(matcher.catchAndMatch(throwing(bare))).isSameAs(bare);
    }

    @Test
    void cycleOfWrappersEnds() {
        ServletException first = new ServletException("first");
        first.initCause(new CompletionException(first));
        failureOf(() -> matcher.catchAndMatch(throwing(first), Boom.class)).isDifferent();
    }

    @Test
    void wrapperFromOurOwnWaitingNeverMatches() {
        FutureTask<Object> task = new FutureTask<>(() -> {
            throw new Boom("inner");
        });
        task.run();
        failureOf(() -> matcher.catchAndMatch(() -> task, ExecutionException.class))
                .isDifferent();
    }
}
