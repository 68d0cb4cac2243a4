package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;
import reactor.core.publisher.Mono;

@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class CallTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final Boom boom = new Boom("seat 14 is taken");
    private final Call failing = throwing(boom);
    private final ValueCall<String> failingValue = () -> {
        throw boom;
    };

    @Test
    void everyFormReturnsTheVeryException() {
        assertThat(List.<Throwable>of(
                        matcher.catchAndMatch(failing),
                        matcher.catchAndMatch(failing, Boom.class),
                        matcher.catchAndMatch(failing, "seat 14"),
                        matcher.catchAndMatch(failing, Pattern.compile("seat \\d+")),
                        matcher.catchAndMatch(failing, e -> e.getCause() == null),
                        matcher.catchAndMatch(failing, Boom.class, "seat 14"),
                        matcher.catchAndMatch(failing, Boom.class, Pattern.compile("taken$")),
                        matcher.catchAndMatch(failing, Boom.class, e -> e.getCause() == null),
                        matcher.catchAndMatch(failing, exception(Boom.class))))
                .containsOnly(boom);
    }

    @Test
    void everyFormCanFail() {
        failureOf(() -> matcher.catchAndMatch(() -> {})).isNothingThrown();
        List<Call> mismatches = List.of(
                () -> matcher.catchAndMatch(failing, IOException.class),
                () -> matcher.catchAndMatch(failing, "seat 15"),
                () -> matcher.catchAndMatch(failing, Pattern.compile("^taken")),
                () -> matcher.catchAndMatch(failing, e -> false),
                () -> matcher.catchAndMatch(failing, Boom.class, "seat 15"),
                () -> matcher.catchAndMatch(failing, IOException.class, "seat 14"),
                () -> matcher.catchAndMatch(failing, Boom.class, Pattern.compile("^taken")),
                () -> matcher.catchAndMatch(failing, IOException.class, Pattern.compile("taken")),
                () -> matcher.catchAndMatch(failing, Boom.class, e -> false),
                () -> matcher.catchAndMatch(failing, IOException.class, e -> true));
        mismatches.forEach(mismatch -> failureOf(mismatch).isDifferent());
    }

    @Test
    void everyFormForValuesCanFail() {
        failureOf(() -> matcher.catchAndMatch(() -> 1)).isNothingThrown();
        List<Call> mismatches = List.of(
                () -> matcher.catchAndMatch(failingValue, IOException.class),
                () -> matcher.catchAndMatch(failingValue, "seat 15"),
                () -> matcher.catchAndMatch(failingValue, Pattern.compile("^taken")),
                () -> matcher.catchAndMatch(failingValue, e -> false),
                () -> matcher.catchAndMatch(failingValue, Boom.class, "seat 15"),
                () -> matcher.catchAndMatch(failingValue, IOException.class, "seat 14"),
                () -> matcher.catchAndMatch(failingValue, Boom.class, Pattern.compile("^taken")),
                () -> matcher.catchAndMatch(failingValue, IOException.class, Pattern.compile("taken")),
                () -> matcher.catchAndMatch(failingValue, Boom.class, e -> false),
                () -> matcher.catchAndMatch(failingValue, IOException.class, e -> true));
        mismatches.forEach(mismatch -> failureOf(mismatch).isDifferent());
    }

    @Test
    void callRunsOnceOnTheCallingThread() {
        List<Thread> runs = new ArrayList<>();
        matcher.assertNothingThrown(() -> runs.add(Thread.currentThread()));
        assertThat(runs).containsExactly(Thread.currentThread());
    }

    @Test
    void nothingThrownReturnsTheValueOrFails() {
        assertThat(matcher.assertNothingThrown(() -> 42)).isEqualTo(42);
        failureOf(() -> matcher.assertNothingThrown(failing)).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(failingValue)).isUnwanted();
    }

    @Test
    void nothingThrownWithARuleFailsForAMatchAndRethrowsTheRest() {
        IOException checked = new IOException("disk");
        CompletionException wrapped = new CompletionException(checked);
        ThrowRule<Boom> rule = exception(Boom.class);

        assertThat(matcher.assertNothingThrown(() -> 42, rule)).isEqualTo(42);
        failureOf(() -> matcher.assertNothingThrown(failing, rule))
                .isUnwanted()
                .hasFact("expected", "no exception that is Boom");
        assertThatThrownBy(() -> matcher.assertNothingThrown(throwing(checked), rule))
                .isSameAs(checked);
        assertThatThrownBy(() -> matcher.assertNothingThrown(throwing(wrapped), rule))
                .isSameAs(wrapped);
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> CompletableFuture.failedFuture(wrapped), rule))
                .isSameAs(checked);
    }

    static Stream<Throwable> testSignals() {
        return Stream.of(
                new AssertionFailedError("inner"), new TestAbortedException("skip"), new OutOfMemoryError("full"));
    }

    @ParameterizedTest
    @MethodSource("testSignals")
    void testSignalMatchesOnlyARuleThatNamesIt(Throwable signal) {
        assertThat(matcher.catchAndMatch(throwing(signal), signal.getClass())).isSameAs(signal);
        assertThatThrownBy(() -> matcher.catchAndMatch(throwing(signal))).isSameAs(signal);
        assertThatThrownBy(() -> matcher.catchAndMatch(throwing(signal), signal.getClass(), "other"))
                .isSameAs(signal);
        assertThatThrownBy(() -> matcher.catchAndMatch(throwing(new CompletionException(signal))))
                .isSameAs(signal);
        assertThatThrownBy(() -> matcher.assertNothingThrown(throwing(signal))).isSameAs(signal);
        failureOf(() -> matcher.assertNothingThrown(throwing(signal), exception(signal.getClass())))
                .isUnwanted();
        failureOf(() -> matcher.catchAndMatch(() -> CompletableFuture.failedFuture(signal)))
                .isDifferent();
    }

    @Test
    void interruptedCallMatchesOnlyARuleThatNamesTheInterrupt() {
        Call interrupted = throwing(new InterruptedException());

        matcher.catchAndMatch(interrupted, InterruptedException.class);
        assertThat(Thread.interrupted()).isFalse();
        failureOf(() -> matcher.catchAndMatch(interrupted, Exception.class)).hasHeadline("Interrupted during the call");
        assertThat(Thread.interrupted()).isTrue();
        failureOf(() -> matcher.assertNothingThrown(interrupted)).hasHeadline("Interrupted during the call");
        assertThat(Thread.interrupted()).isTrue();
        matcher.catchAndMatch(() -> CompletableFuture.failedFuture(new InterruptedException()), Exception.class);
    }

    @Test
    void interruptDoesNotMatchByWayOfABroadAlternative() {
        ThrowRule<Exception> either =
                anyOf(exception(InterruptedException.class).withMessage("named"), exception(Exception.class));

        matcher.catchAndMatch(throwing(new InterruptedException("named")), either);
        failureOf(() -> matcher.catchAndMatch(throwing(new InterruptedException("other")), either))
                .hasHeadline("Interrupted during the call");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void applicationsOwnBlockingTimeoutIsAnExceptionLikeAnyOther() {
        matcher.catchAndMatch(
                () -> Mono.never().block(Duration.ofMillis(1)),
                IllegalStateException.class,
                "Timeout on blocking read");
    }

    @Test
    void fromInsistsOnAnOrigin() {
        ValueCall<?> failedResult = () -> Mono.error(boom);

        matcher.from(Origin.CALL).catchAndMatch(failing, Boom.class);
        matcher.from(Origin.RESULT).catchAndMatch(failedResult, Boom.class);
        matcher.from(Origin.CALL).assertNothingThrown(failedResult);
        failureOf(() -> matcher.from(Origin.RESULT).catchAndMatch(failing))
                .hasHeadline("The exception came from another origin");
        failureOf(() -> matcher.from(Origin.CALL).catchAndMatch(failedResult))
                .isNothingThrown()
                .hasFact("hint", "leaves out RESULT");
        failureOf(() -> matcher.from(Origin.RESULT).assertNothingThrown(failing))
                .isUnwanted();
    }
}
