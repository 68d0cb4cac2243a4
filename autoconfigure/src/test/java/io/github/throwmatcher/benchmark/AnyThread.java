package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import net.bytebuddy.agent.ByteBuddyAgent;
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

    /** Ours is the first assertion, and its peer the start of the context. Mockito has attached by then, as in Boot's tests. */
    @Benchmark
    @Fork(8)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
    public void weaving(Turns turns) {
        ByteBuddyAgent.install();
        long start = System.nanoTime();
        try (ConfigurableApplicationContext context =
                Applications.of(Applications.Asynchronous.class, true).run()) {
            turns.peerNanos += System.nanoTime() - start;
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            matcher.assertNothingThrown(() -> {});
            start = System.nanoTime();
            matcher.onAnyThread().assertNothingThrown(() -> pool.execute(() -> {}));
            turns.oursNanos += System.nanoTime() - start;
            turns.calls++;
        }
    }

    @State(Scope.Benchmark)
    public static class Injected {

        private ConfigurableApplicationContext context;
        ThrowMatcher matcher;

        @Setup
        public void start() {
            context = Applications.of(Applications.Asynchronous.class, true)
                    .properties("throwmatcher.follow=threads")
                    .run();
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
                ThrowMatcher.create().onAnyThread().assertNothingThrown(() -> {});
            }
        }

        @TearDown
        public void stop() {
            pool.shutdownNow();
        }
    }
}
