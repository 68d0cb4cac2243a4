package io.github.throwmatcher;

import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.Gate;
import io.reactivex.rxjava3.core.Completable;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Single;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.context.request.async.DeferredResult;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class ResultTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    /** Three results of one kind: one that fails, one that ends well, one that never ends. */
    record Kind(String name, ValueCall<?> failing, ValueCall<?> fine, ValueCall<?> endless) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Kind> kinds() {
        Supplier<Boom> boom = () -> new Boom("late");
        Supplier<Object> raise = () -> {
            throw boom.get();
        };
        return Stream.of(
                new Kind(
                        "CompletableFuture",
                        () -> CompletableFuture.supplyAsync(raise),
                        () -> CompletableFuture.supplyAsync(() -> 1),
                        CompletableFuture::new),
                new Kind(
                        "CompletableFuture",
                        () -> CompletableFuture.failedStage(boom.get()),
                        () -> CompletableFuture.completedStage(1),
                        () -> new CompletableFuture<>().minimalCompletionStage()),
                new Kind(
                        "FutureTask",
                        () -> started(raise::get),
                        () -> started(() -> 1),
                        () -> new FutureTask<>(() -> 1)),
                new Kind("Mono", () -> Mono.error(boom), () -> Mono.just(1), Mono::never),
                new Kind(
                        "Flux",
                        () -> Flux.range(1, 3).concatWith(Mono.error(boom)).publishOn(Schedulers.parallel()),
                        () -> Flux.range(1, 3),
                        Flux::never),
                new Kind("Single", () -> Single.error(boom.get()), () -> Single.just(1), Single::never),
                new Kind("Observable", () -> Observable.error(boom.get()), () -> Observable.just(1), Observable::never),
                new Kind("Completable", () -> Completable.error(boom.get()), Completable::complete, Completable::never),
                new Kind("Flowable", () -> Flowable.error(boom.get()), () -> Flowable.just(1), Flowable::never),
                new Kind(
                        "SubmissionPublisher",
                        () -> flow(source -> source.closeExceptionally(boom.get())),
                        () -> flow(SubmissionPublisher::close),
                        SubmissionPublisher::new));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void failureIsMatched(Kind kind) {
        matcher.catchAndMatch(kind.failing(), Boom.class, "late");
        failureOf(() -> matcher.catchAndMatch(kind.failing(), IOException.class))
                .isDifferent()
                .hasFact("from", "the returned " + kind);
        failureOf(() -> matcher.assertNothingThrown(kind.failing())).isUnwanted();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void successIsNothingThrown(Kind kind) {
        matcher.assertNothingThrown(kind.fine());
        failureOf(() -> matcher.catchAndMatch(kind.fine())).isNothingThrown();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void timeoutIsNeitherAMatchNorNothingThrown(Kind kind) {
        failureOf(() -> matcher.within(BRIEFLY).catchAndMatch(kind.endless())).isTimeout();
        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(kind.endless()))
                .isTimeout();
    }

    @Test
    void resultIsAwaitedEvenWhereTheCallIsTypedAsVoid() {
        ValueCall<?> value = () -> Mono.error(new Boom("kept"));
        matcher.catchAndMatch((Call) value, Boom.class);
    }

    @Test
    void publisherIsSubscribedToOnceOnTheCallingThread() {
        List<Thread> subscriptions = new ArrayList<>();
        matcher.assertNothingThrown(() -> Mono.fromRunnable(() -> subscriptions.add(Thread.currentThread())));
        assertThat(subscriptions).containsExactly(Thread.currentThread());
    }

    static Stream<Flux<?>> neverGivingTheThreadBack() {
        Flux<Integer> endless = Flux.generate(sink -> sink.next(1));
        return Stream.of(
                endless,
                endless.filter(item -> false),
                Mono.fromCallable(() -> new SynchronousQueue<>().take()).flux(),
                Flux.never());
    }

    @ParameterizedTest
    @MethodSource("neverGivingTheThreadBack")
    void publisherIsCancelledOnTimeout(Flux<?> publisher) {
        CountDownLatch cancelled = new CountDownLatch(1);

        failureOf(() -> matcher.within(BRIEFLY).catchAndMatch(() -> publisher.doOnCancel(cancelled::countDown)))
                .isTimeout();

        assertThat(Thread.interrupted()).isFalse();
        Gate.await(cancelled);
    }

    @Test
    void errorThatReactorDeemsFatalIsTheResultsFailure() {
        matcher.from(Origin.RESULT)
                .catchAndMatch(
                        () -> Mono.fromRunnable(() -> {
                            throw new NoClassDefFoundError("gone");
                        }),
                        LinkageError.class);
    }

    @Test
    void cancelledFutureHasFailed() {
        FutureTask<Object> task = new FutureTask<>(() -> 1);
        task.cancel(false);
        matcher.catchAndMatch(() -> task, CancellationException.class);
    }

    @Test
    void timeoutLeavesTheApplicationsFutureAlone() {
        FutureTask<Object> task = new FutureTask<>(() -> 1);
        failureOf(() -> matcher.within(BRIEFLY).catchAndMatch(() -> task)).isTimeout();
        assertThat(task.isCancelled()).isFalse();
    }

    @Test
    void interruptIsAFailureThatKeepsTheFlagAndCancelsThePublisher() {
        AtomicBoolean cancelled = new AtomicBoolean();
        for (Mono<?> result : List.of(
                Mono.never().doOnCancel(() -> cancelled.set(true)),
                Mono.fromCallable(() -> new SynchronousQueue<>().take()))) {
            Thread.currentThread().interrupt();
            failureOf(() -> matcher.catchAndMatch(() -> result)).hasHeadline("Interrupted while waiting");
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(cancelled).isTrue();
    }

    @Test
    void longestTimeoutDoesNotOverflow() {
        matcher.within(ChronoUnit.FOREVER.getDuration())
                .catchAndMatch(() -> Mono.delay(Duration.ofMillis(1)).then(Mono.error(new Boom("late"))), Boom.class);
    }

    private static Future<Object> started(Callable<Object> work) {
        FutureTask<Object> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    private static Flow.Publisher<Object> flow(Consumer<SubmissionPublisher<Object>> ending) {
        SubmissionPublisher<Object> source = new SubmissionPublisher<>();
        ending.accept(source);
        return source;
    }

    @Test
    void deferredResult() {
        ThrowMatcher plain = ThrowMatcher.create();
        DeferredResult<String> failing = new DeferredResult<>();
        List<Object> handled = new ArrayList<>();
        failing.setResultHandler(handled::add);
        DeferredResult<String> answered = new DeferredResult<>();
        answered.setResult("done");

        CompletableFuture<Boom> verdict = plain.catchAndMatchAsync(() -> failing, ThrowRule.exception(Boom.class));
        assertThat(verdict).isNotDone();
        failing.setErrorResult(new Boom("late"));

        assertThat(handled).containsExactly(verdict.join());
        failureOf(() -> plain.assertNothingThrown(() -> failing)).hasFact("from", "the returned DeferredResult");
        assertThat(plain.assertNothingThrown(() -> answered)).isSameAs(answered);
        failureOf(() -> plain.within(Failures.BRIEFLY).assertNothingThrown(() -> new DeferredResult<>()))
                .isTimeout();
    }
}
