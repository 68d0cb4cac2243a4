package io.github.throwmatcher.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Exceptions that are there at once. Each pair does the same work, and checks the class and the text. */
@State(Scope.Benchmark)
@Fork(4)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("FutureReturnValueIgnored")
public class Direct {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @Benchmark
    public Object throwOurs() {
        return matcher.catchAndMatch(Direct::fail, Boom.class, "order 42");
    }

    @Benchmark
    public Object throwAssertJ() {
        return assertThatThrownBy(Direct::fail).isInstanceOf(Boom.class).hasMessageContaining("order 42");
    }

    @Benchmark
    public Object futureOurs() {
        return matcher.catchAndMatch(() -> CompletableFuture.failedFuture(boom()), Boom.class, "order 42");
    }

    @Benchmark
    public Object futureAssertJ() {
        return assertThat(CompletableFuture.failedFuture(boom()))
                .failsWithin(Duration.ofSeconds(10))
                .withThrowableThat()
                .havingCause()
                .isInstanceOf(Boom.class)
                .withMessageContaining("order 42");
    }

    @Benchmark
    public Object monoOurs() {
        return matcher.catchAndMatch(() -> Mono.error(boom()), Boom.class, "order 42");
    }

    @Benchmark
    public Object monoStepVerifier() {
        return StepVerifier.create(Mono.error(boom()))
                .expectErrorMatches(e -> e instanceof Boom && e.getMessage().contains("order 42"))
                .verify(Duration.ofSeconds(10));
    }

    static void fail() {
        throw boom();
    }

    private static Boom boom() {
        return new Boom("There is no order 42");
    }
}
