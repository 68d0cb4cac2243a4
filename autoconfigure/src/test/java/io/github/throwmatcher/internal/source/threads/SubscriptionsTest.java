package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Which subscriptions are waited for, and what counts in them. */
@SuppressWarnings("CheckReturnValue")
class SubscriptionsTest {

    private final ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofSeconds(30));
    private final Sinks.Many<String> events = Sinks.many().multicast().directBestEffort();

    static Stream<Named<BiFunction<Mono<Long>, Runnable, Mono<Long>>>> cleanUps() {
        return Stream.of(
                Named.of("doFinally", (source, cleanUp) -> source.doFinally(signal -> cleanUp.run())),
                Named.of("doAfterTerminate", Mono::doAfterTerminate));
    }

    @ParameterizedTest
    @MethodSource("cleanUps")
    void aCleanUpThatThrowsCounts(BiFunction<Mono<Long>, Runnable, Mono<Long>> withCleanUp) {
        Mono<Long> source = Mono.delay(Duration.ofMillis(1));
        Call failing = () -> withCleanUp.apply(source, Late.failing("unclean")).subscribe();
        matcher.catchAndMatch(failing, Boom.class, "unclean");
        failureOf(() -> matcher.assertNothingThrown(failing)).isUnwanted();

        AtomicBoolean cleaned = new AtomicBoolean();
        matcher.assertNothingThrown(() -> {
            withCleanUp.apply(source, Late.run(() -> cleaned.set(true))).subscribe();
        });
        assertThat(cleaned).isTrue();
    }

    static Stream<Named<Function<Flux<String>, Flux<?>>>> operators() {
        return Stream.of(
                Named.of("publishOn", flux -> flux.publishOn(Schedulers.parallel())),
                Named.of("bufferTimeout", flux -> flux.bufferTimeout(10, Duration.ofMillis(5))),
                Named.of("flatMap", flux -> flux.flatMap(Mono::just)),
                Named.of("mergeWith", flux -> flux.mergeWith(Flux.never())),
                Named.of("share", Flux::share));
    }

    @ParameterizedTest
    @MethodSource("operators")
    void whatOnlyAHotSourceFeedsIsNotWaitedFor(Function<Flux<String>, Flux<?>> operator) {
        matcher.assertNothingThrown(() -> {
            operator.apply(events.asFlux()).subscribe();
        });
        assertThat(events.currentSubscriberCount()).isOne();
    }

    @Test
    void aColdSourceThatIsMergedWithAHotOneStillCounts() {
        Mono<String> cold = Mono.<String>fromRunnable(Worker.failing("cold")).delaySubscription(Duration.ofMillis(5));
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    events.asFlux().mergeWith(cold).subscribe();
                }))
                .isUnwanted();
    }

    @Test
    void aSubscriptionThatHasHandledAnEventHasStarted() {
        Failure failure = failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> {
            Flux.<String>create(sink -> sink.next("first")).subscribe(event -> {});
        }));
        assertThat(failure.isTimeout().error())
                .hasMessageContaining("a subscription")
                .hasMessageNotContaining("never started")
                .hasMessageNotContaining("not started");
    }

    @Test
    void workThatAnAwaitilityConditionStartsIsTheCalls() {
        Call polling = () -> Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .until(() -> CompletableFuture.runAsync(Late.failing("polled")) != null);
        matcher.catchAndMatch(polling, Boom.class, "polled");
        failureOf(() -> matcher.assertNothingThrown(polling)).isUnwanted();
        matcher.assertNothingThrown(() -> Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .until(() -> true));
    }
}
