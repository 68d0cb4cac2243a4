package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Late;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class CombinedFuturesTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    interface Combining
            extends BiFunction<CompletableFuture<String>, CompletableFuture<String>, CompletableFuture<?>> {}

    static Stream<Named<Combining>> ofBoth() {
        return Stream.of(
                Named.of("allOf", CompletableFuture::allOf),
                Named.of("thenCombine", (first, second) -> first.thenCombine(second, String::concat)),
                Named.of("thenAcceptBoth", (first, second) -> first.thenAcceptBoth(second, (a, b) -> {})),
                Named.of("runAfterBoth", (first, second) -> first.runAfterBoth(second, () -> {})),
                Named.of(
                        "nested",
                        (first, second) ->
                                CompletableFuture.allOf(CompletableFuture.allOf(first), second.thenRun(() -> {}))));
    }

    static Stream<Named<Combining>> ofEither() {
        return Stream.of(
                Named.of("anyOf", CompletableFuture::anyOf),
                Named.of("applyToEither", (first, second) -> first.applyToEither(second, String::strip)),
                Named.of("acceptEither", (first, second) -> first.acceptEither(second, value -> {})),
                Named.of("runAfterEither", (first, second) -> first.runAfterEither(second, () -> {})));
    }

    @ParameterizedTest
    @MethodSource({"ofBoth", "ofEither"})
    void fallbackOverTheWholeReadsEachFailedPart(Combining combining) {
        matcher.assertNothingThrown(() -> {
            combining.apply(failing("prices"), failing("stock")).exceptionally(failure -> null);
        });
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    combining.apply(failing("prices"), failing("stock"));
                }))
                .isUnwanted();
    }

    @ParameterizedTest
    @MethodSource("ofEither")
    void loserOfAHedgedCallCountsOnlyIfTheWholeIsDropped(Combining combining) {
        matcher.assertNothingThrown(() -> {
            combining
                    .apply(CompletableFuture.completedFuture("near"), failing("far"))
                    .join();
        });
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    combining.apply(CompletableFuture.completedFuture("near"), failing("far"));
                }))
                .isUnwanted();
    }

    @Test
    void readingOnePartDoesNotReadTheOthers() {
        Call readingOne = () -> {
            CompletableFuture<String> prices = failing("prices");
            CompletableFuture.allOf(prices, failing("stock"));
            prices.exceptionally(failure -> null);
        };

        assertThat(matcher.catchAndMatch(readingOne)).hasMessage("stock");
    }

    @Test
    void callerThatGivesUpWaitingHasReadNothing() {
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    catchThrowable(
                            () -> CompletableFuture.allOf(failing("late")).get(1, TimeUnit.MILLISECONDS));
                }))
                .isUnwanted();
    }

    private static CompletableFuture<String> failing(String message) {
        return CompletableFuture.runAsync(Late.failing(message)).thenApply(nothing -> "never");
    }
}
