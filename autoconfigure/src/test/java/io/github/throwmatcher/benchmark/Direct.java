package io.github.throwmatcher.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Exceptions that are there at once. Each side checks the class and the text. */
@State(Scope.Benchmark)
@Fork(3)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("FutureReturnValueIgnored")
public class Direct {

    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @Benchmark
    public void directThrow(Turns turns, Blackhole sink) throws Exception {
        turns.take(
                200,
                sink,
                () -> matcher.catchAndMatch(Direct::fail, Boom.class, "order 42"),
                () -> assertThatThrownBy(Direct::fail).isInstanceOf(Boom.class).hasMessageContaining("order 42"));
    }

    @Benchmark
    public void failedFuture(Turns turns, Blackhole sink) throws Exception {
        turns.take(
                200,
                sink,
                () -> matcher.catchAndMatch(() -> CompletableFuture.failedFuture(boom()), Boom.class, "order 42"),
                () -> assertThat(CompletableFuture.failedFuture(boom()))
                        .failsWithin(TIMEOUT)
                        .withThrowableThat()
                        .havingCause()
                        .isInstanceOf(Boom.class)
                        .withMessageContaining("order 42"));
    }

    @Benchmark
    public void monoError(Turns turns, Blackhole sink) throws Exception {
        turns.take(
                200,
                sink,
                () -> matcher.catchAndMatch(() -> Mono.error(boom()), Boom.class, "order 42"),
                () -> StepVerifier.create(Mono.error(boom()))
                        .expectErrorMatches(
                                e -> e instanceof Boom && e.getMessage().contains("order 42"))
                        .verify(TIMEOUT));
    }

    static void fail() {
        throw boom();
    }

    private static Boom boom() {
        return new Boom("There is no order 42");
    }
}
