package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Two calls emit to one sink while a single task of {@code publishOn} handles the events of both. */
@SuppressWarnings("CheckReturnValue")
class SharedSinkTest {

    private final ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofSeconds(30));
    private final CountDownLatch firstIsEmitted = new CountDownLatch(1);
    private final CountDownLatch firstIsHandled = new CountDownLatch(1);
    private final CountDownLatch secondIsQueued = new CountDownLatch(1);

    @AutoClose("shutdownNow")
    private final ExecutorService otherTest = Executors.newSingleThreadExecutor();

    static Stream<Named<Sinks.Many<Runnable>>> sinks() {
        return Stream.of(
                Named.of("multicast", Sinks.many().multicast().onBackpressureBuffer()),
                Named.of("direct", Sinks.many().multicast().directBestEffort()),
                Named.of("unicast", Sinks.many().unicast().onBackpressureBuffer()));
    }

    @ParameterizedTest
    @MethodSource("sinks")
    void theExceptionIsThatOfTheCallWhichEmittedTheEvent(Sinks.Many<Runnable> sink) throws Exception {
        sink.asFlux().publishOn(Schedulers.boundedElastic()).subscribe(Runnable::run);
        Future<Failure> second = afterTheFirst(() ->
                failureOf(() -> matcher.assertNothingThrown(() -> emitSecond(sink, Late.failing("second")))));

        matcher.assertNothingThrown(() -> emitFirst(sink));

        second.get().isUnwanted().hasFact("but was", "second");
    }

    @ParameterizedTest
    @MethodSource("sinks")
    void aStrangersExceptionIsNoMatch(Sinks.Many<Runnable> sink) throws Exception {
        sink.asFlux()
                .publishOn(Schedulers.boundedElastic())
                .filter(event -> true)
                .subscribe(Runnable::run);
        Future<?> second = afterTheFirst(Executors.callable(() -> emitSecond(sink, Worker.failing("a stranger's"))));

        failureOf(() -> matcher.catchAndMatch(() -> emitFirst(sink), Boom.class))
                .isNothingThrown();

        second.get();
    }

    @ParameterizedTest
    @MethodSource("sinks")
    void anEventThatNobodyAsksForIsNotWaitedFor(Sinks.Many<Runnable> sink) throws Exception {
        sink.asFlux().publishOn(Schedulers.boundedElastic()).subscribe(new BaseSubscriber<>() {
            @Override
            protected void hookOnSubscribe(Subscription subscription) {
                request(1);
            }

            @Override
            protected void hookOnNext(Runnable event) {
                event.run();
            }
        });
        Future<?> second = afterTheFirst(Executors.callable(
                () -> matcher.assertNothingThrown(() -> emitSecond(sink, Worker.failing("never run")))));

        matcher.assertNothingThrown(() -> emitFirst(sink));

        second.get();
    }

    private <T> Future<T> afterTheFirst(Callable<T> test) {
        return otherTest.submit(() -> {
            Gate.await(firstIsHandled);
            return test.call();
        });
    }

    private void emitFirst(Sinks.Many<Runnable> sink) {
        sink.tryEmitNext(() -> {
                    Gate.await(firstIsEmitted);
                    firstIsHandled.countDown();
                    Gate.await(secondIsQueued);
                })
                .orThrow();
        firstIsEmitted.countDown();
    }

    private void emitSecond(Sinks.Many<Runnable> sink, Runnable event) {
        sink.tryEmitNext(event).orThrow();
        secondIsQueued.countDown();
    }
}
