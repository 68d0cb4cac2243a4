package io.github.throwmatcher.benchmark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;

/** The first assertion in a new JVM, class loading included. */
@Fork(20)
@BenchmarkMode(Mode.SingleShotTime)
public class FirstCall {

    @Benchmark
    public Object ours() {
        return ThrowMatcher.create().catchAndMatch(Direct::fail, Boom.class, "order 42");
    }

    @Benchmark
    public Object assertJ() {
        return assertThatThrownBy(Direct::fail).isInstanceOf(Boom.class).hasMessageContaining("order 42");
    }
}
