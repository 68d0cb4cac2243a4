package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import org.mockito.Mockito;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The first assertion in a new JVM, with the agent and the weaving, against Mockito's first mock. */
@State(Scope.Benchmark)
@Fork(1)
@BenchmarkMode(Mode.SingleShotTime)
public class FirstCall {

    /** JMH varies the later name faster, so the two sides alternate, and a busy spell of the machine slows both. */
    @Param({"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15"})
    public int round;

    @Param({"true", "false"})
    public boolean throwMatcher;

    @Benchmark
    public Object call() {
        return throwMatcher
                ? ThrowMatcher.create().catchAndMatch(Direct::fail, Boom.class, "order 42")
                : Mockito.mock(Worker.class);
    }
}
