package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;

/** What following threads costs. */
@State(Scope.Benchmark)
public class AnyThread {

    private static final Runnable FAILING = Worker.failing("order 42");

    private final ExecutorService pool = Executors.newFixedThreadPool(1);

    @TearDown
    public void stop() {
        pool.shutdownNow();
    }

    /** The task is submitted, since one that is executed would end its worker and time the start of the next. */
    @Benchmark
    @Fork(6)
    @Warmup(iterations = 12, time = 1)
    @Measurement(iterations = 6, time = 1)
    @SuppressWarnings("FutureReturnValueIgnored")
    public void failingTask(Injected injected, Turns turns, Blackhole sink) throws Exception {
        Call submitting = () -> pool.submit(FAILING);
        turns.take(50, sink, () -> injected.matcher.catchAndMatch(submitting, Boom.class), () -> {
            Latch latch = new Latch();
            pool.submit(() -> {
                try {
                    FAILING.run();
                } catch (Boom failure) {
                    latch.accept(failure);
                }
            });
            return latch.awaitBoom();
        });
    }

    /** Weaving cannot be undone, so here it is the forks that alternate. */
    @Benchmark
    @Fork(1)
    @BenchmarkMode(Mode.AverageTime)
    @Warmup(iterations = 2, time = 1)
    @Measurement(iterations = 2, time = 1)
    public Object outsideAnAssertion(Woven woven) throws Exception {
        return woven.pool.submit(() -> woven).get();
    }

    @Benchmark
    @Fork(3)
    @Warmup(iterations = 5, time = 1)
    @Measurement(iterations = 5, time = 1)
    public void stages(Injected injected, Turns turns, Blackhole sink) throws Exception {
        ThrowMatcher unfollowed = injected.matcher.from(Origin.CALL, Origin.RESULT);
        ValueCall<Integer> chains =
                () -> IntStream.range(0, 100).map(AnyThread::chain).sum();
        turns.take(
                5,
                sink,
                () -> injected.matcher.assertNothingThrown(chains),
                () -> unfollowed.assertNothingThrown(chains));
    }

    @Benchmark
    @Fork(1)
    @BenchmarkMode(Mode.AverageTime)
    @Warmup(iterations = 2, time = 1)
    @Measurement(iterations = 2, time = 1)
    public int stagesOutsideAnAssertion(Woven woven) {
        return chain(woven.round);
    }

    /** Three stages that are attached before their source completes. */
    private static int chain(int start) {
        CompletableFuture<Integer> source = new CompletableFuture<>();
        CompletableFuture<Integer> end = source.thenApply(value -> value + 1)
                .thenApply(value -> value * 2)
                .thenApply(value -> value - 1);
        source.complete(start);
        return end.join();
    }

    @State(Scope.Benchmark)
    public static class Injected {

        private ConfigurableApplicationContext context;
        ThrowMatcher matcher;

        @Setup
        public void start() {
            context = Applications.of(Applications.Asynchronous.class, true).run();
            matcher = context.getBean(ThrowMatcher.class);
        }

        @TearDown
        public void stop() {
            context.close();
        }
    }

    @State(Scope.Benchmark)
    public static class Woven {

        @Param({"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16"})
        public int round;

        @Param({"true", "false"})
        public boolean woven;

        final ExecutorService pool = Executors.newFixedThreadPool(Applications.POOL_THREADS);

        @Setup
        public void weave() {
            if (woven) {
                ThrowMatcher.create().assertNothingThrown(() -> {});
            }
        }

        @TearDown
        public void stop() {
            pool.shutdownNow();
        }
    }
}
