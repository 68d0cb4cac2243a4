package io.github.throwmatcher.starter;

import static io.github.throwmatcher.rule.Origin.CALL;
import static io.github.throwmatcher.rule.Origin.RESULT;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exactly;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.rule.ThrowRule.like;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.opentest4j.AssertionFailedError;

/** Each row of the page "Coming from JavaScript", passing and failing, with nothing but the starter. */
@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class JavaScriptParityTest {

    interface Line<T> {
        void check(T input) throws Throwable;
    }

    static class Refused extends RuntimeException {
        final int code;

        Refused(String message, int code) {
            super(message);
            this.code = code;
        }
    }

    record Point(int x) {}

    private static final Pattern PATTERN = Pattern.compile("seat \\d+");
    private static final ThrowRule<Refused> RULE = exception(Refused.class);

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final ValueCall<?> throwing = throwing(new Refused("seat 14", 7));
    private final ValueCall<?> rejecting = () -> CompletableFuture.failedFuture(new Refused("seat 14", 7));
    private final ValueCall<?> throwingAnother = throwing(new IllegalStateException("other"));
    private final ValueCall<?> quiet = () -> CompletableFuture.completedFuture(1);

    @TestFactory
    Stream<DynamicTest> catchAndMatchAndAssertThrowsAsyncTakeAThrowOrARejection() {
        return Stream.<Line<ValueCall<?>>>of(
                        call -> matcher.catchAndMatch(call, Refused.class),
                        call -> matcher.catchAndMatch(call, exactly(Refused.class)),
                        call -> matcher.catchAndMatch(call, "seat 14"),
                        call -> matcher.catchAndMatch(call, PATTERN),
                        call -> matcher.catchAndMatch(call, e -> e instanceof Refused),
                        call -> matcher.catchAndMatch(call, anyException().withMessage("seat 14")),
                        call -> matcher.catchAndMatch(call, RULE.withMessage("seat 14")),
                        call -> matcher.catchAndMatch(call, Refused.class, PATTERN),
                        call -> matcher.catchAndMatch(call, Refused.class, e -> e.code == 7),
                        call -> joined(matcher.catchAndMatchAsync(call, RULE)))
                .map(line -> row(line, List.of(throwing, rejecting), List.of(throwingAnother, quiet)));
    }

    @Test
    void callbackGetsNullOrTheFailure() {
        List<Throwable> errors = new ArrayList<>();
        for (ValueCall<?> call : List.of(rejecting, quiet)) {
            matcher.catchAndMatchAsync(call, RULE, errors::add)
                    .exceptionally(failure -> null)
                    .join();
        }
        assertThat(errors)
                .satisfiesExactly(
                        passed -> assertThat(passed).isNull(),
                        failed -> assertThat(failed).isInstanceOf(AssertionError.class));
    }

    @TestFactory
    Stream<DynamicTest> throwsAndRejectsInsistOnTheirOrigin() {
        return Stream.of(
                row(call -> matcher.from(CALL).catchAndMatch(call), List.of(throwing), List.of(rejecting, quiet)),
                row(call -> matcher.from(RESULT).catchAndMatch(call), List.of(rejecting), List.of(throwing, quiet)),
                row(call -> matcher.from(CALL).assertNothingThrown(call), List.of(rejecting, quiet), List.of(throwing)),
                row(call -> matcher.assertNothingThrown(call), List.of(quiet), List.of(throwing, rejecting)),
                row(call -> matcher.assertNothingThrown(call, RULE), List.of(quiet), List.of(throwing, rejecting)));
    }

    @TestFactory
    Stream<DynamicTest> nodesErrorArgument() {
        return Stream.<Line<ValueCall<?>>>of(
                        call -> matcher.catchAndMatch(
                                call, anyException().withToStringMatching(Pattern.compile("Refused: seat"))),
                        call -> matcher.catchAndMatch(call, RULE.withProperties(Map.of("code", 7, "message", PATTERN))),
                        call -> matcher.catchAndMatch(call, like(new Refused("seat 14", 7))),
                        call -> matcher.catchAndMatch(
                                call, RULE.satisfying(e -> assertThat(e.code).isEqualTo(7))))
                .map(line ->
                        row(line, List.of(throwing, rejecting), List.of(throwing(new Refused("row 14", 8)), quiet)));
    }

    @Test
    void messageArgumentDescribesAndAnotherErrorIsRethrown() {
        Line<ValueCall<?>> described = call -> matcher.as("booking twice").catchAndMatch(call);

        assertThatCode(() -> described.check(throwing)).doesNotThrowAnyException();
        assertThatThrownBy(() -> described.check(quiet)).hasMessageContaining("booking twice");
        assertThatIllegalStateException().isThrownBy(() -> matcher.assertNothingThrown(throwingAnother, RULE));
    }

    @TestFactory
    Stream<DynamicTest> valueChecksAreAssertJs() {
        Object expected = new Point(1);
        return Stream.of(
                pair((Boolean actual) -> assertThat(actual).isTrue(), true, false),
                pair(actual -> assertThat(actual).isEqualTo(expected), new Point(1), new Point(2)),
                pair(actual -> assertThat(actual).isNotEqualTo(expected), new Point(2), new Point(1)),
                pair(actual -> assertThat(actual).isSameAs(expected), expected, new Point(1)),
                pair(actual -> assertThat(actual).isNotSameAs(expected), new Point(1), expected),
                pair(
                        actual -> assertThat(actual).usingRecursiveComparison().isEqualTo(expected),
                        new Twin(1),
                        new Twin(2)),
                pair(
                        actual -> assertThat(actual).usingRecursiveComparison().isNotEqualTo(expected),
                        new Twin(2),
                        new Twin(1)),
                pair(
                        actual -> assertThat(actual)
                                .usingRecursiveComparison()
                                .withStrictTypeChecking()
                                .isEqualTo(expected),
                        new Point(1),
                        new Twin(1)),
                pair(
                        actual -> assertThat(actual)
                                .usingRecursiveComparison()
                                .withStrictTypeChecking()
                                .isNotEqualTo(expected),
                        new Twin(1),
                        new Point(1)),
                pair((String actual) -> assertThat(actual).containsPattern(PATTERN), "seat 14", "row 14"),
                pair((String actual) -> assertThat(actual).doesNotContainPattern(PATTERN), "row 14", "seat 14"),
                pair((Throwable error) -> assertThat(error).isNull(), null, new Error()),
                pair(
                        (Boolean reached) -> {
                            if (reached) {
                                fail("not here");
                            }
                        },
                        false,
                        true));
    }

    @Test
    void assertionErrorHasTheFields() {
        AssertionFailedError error = new AssertionFailedError("differs", 1, 2);

        assertThat(List.of(
                        error.getMessage(),
                        error.getExpected().getValue(),
                        error.getActual().getValue()))
                .containsExactly("differs", 1, 2);
        assertThatThrownBy(throwing(error)::get).isInstanceOf(AssertionError.class);
    }

    @TestFactory
    Stream<DynamicTest> callTrackerIsMockito() {
        return Stream.of(
                pair(tracked -> verify(tracked, times(2)).run(), calledTimes(2), calledTimes(1)),
                pair(
                        tracked -> assertThat(mockingDetails(tracked).getInvocations())
                                .hasSize(2),
                        calledTimes(2),
                        calledTimes(1)),
                pair(
                        tracked -> assertThat(mockingDetails(tracked).printInvocations())
                                .contains("run()"),
                        calledTimes(1),
                        calledTimes(0)),
                pair(tracked -> verifyNoMoreInteractions(tracked), cleared(calledTimes(1)), calledTimes(1)));
    }

    record Twin(int x) {}

    @SuppressWarnings("DirectInvocationOnMock") // It stands for the code under test.
    private static Runnable calledTimes(int times) {
        Runnable tracked = mock(Runnable.class);
        IntStream.range(0, times).forEach(time -> tracked.run());
        return tracked;
    }

    private static Runnable cleared(Runnable tracked) {
        clearInvocations(tracked);
        return tracked;
    }

    private static ValueCall<?> throwing(Throwable exception) {
        return () -> {
            throw exception;
        };
    }

    private static void joined(CompletableFuture<?> assertion) throws Throwable {
        try {
            assertion.join();
        } catch (CompletionException failed) {
            throw failed.getCause();
        }
    }

    private static <T> DynamicTest pair(Line<T> line, T passing, T failing) {
        return rowOf(line, Collections.singletonList(passing), List.of(failing));
    }

    private static DynamicTest row(Line<ValueCall<?>> line, List<ValueCall<?>> passing, List<ValueCall<?>> failing) {
        return rowOf(line, passing, failing);
    }

    private static <T> DynamicTest rowOf(Line<T> line, List<T> passing, List<T> failing) {
        return DynamicTest.dynamicTest("passes and fails", () -> {
            for (T input : passing) {
                line.check(input);
            }
            for (T input : failing) {
                assertThatThrownBy(() -> line.check(input)).isInstanceOf(AssertionError.class);
            }
        });
    }
}
