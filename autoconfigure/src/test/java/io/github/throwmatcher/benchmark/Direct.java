package io.github.throwmatcher.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Exceptions that are there at once. Each side checks the class and the text. */
@State(Scope.Benchmark)
@Fork(3)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("FutureReturnValueIgnored")
public class Direct {

    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private List<ConfigurableApplicationContext> contexts;
    private ThrowMatcher matcher;

    @Setup
    public void start(BenchmarkParams benchmark) {
        contexts = Applications.cached(benchmark.getBenchmark().endsWith("InALargeSuite") ? 32 : 1);
        matcher = contexts.get(0).getBean(ThrowMatcher.class);
    }

    @TearDown
    public void stop() {
        contexts.forEach(ConfigurableApplicationContext::close);
    }

    @Benchmark
    public void directThrow(Turns turns, Blackhole sink) throws Exception {
        turns.take(200, sink, ours(), assertJ());
    }

    @Benchmark
    @Fork(2)
    public void directThrowInALargeSuite(Turns turns, Blackhole sink) throws Exception {
        turns.take(200, sink, ours(), assertJ());
    }

    /** Here the exception is cheapest, so the tools' own work shows most. */
    @Benchmark
    public void directThrowOnAShortStack(Turns turns, Blackhole sink) throws Exception {
        turns.takeAtThisDepth(200, sink, ours(), assertJ());
    }

    @Benchmark
    @Fork(1)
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
    @Fork(2)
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

    private Callable<?> ours() {
        return () -> matcher.catchAndMatch(Direct::fail, Boom.class, "order 42");
    }

    private static Callable<?> assertJ() {
        return () -> assertThatThrownBy(Direct::fail).isInstanceOf(Boom.class).hasMessageContaining("order 42");
    }

    static void fail() {
        throw boom();
    }

    private static Boom boom() {
        return new Boom("There is no order 42");
    }
}
