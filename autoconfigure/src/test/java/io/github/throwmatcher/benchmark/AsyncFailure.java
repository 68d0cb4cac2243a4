package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.mockito.Mockito;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;

/** From the call of an {@code @Async void} method until the test knows its exception. The peers run without the starter. */
@State(Scope.Benchmark)
@Fork(3)
@Warmup(iterations = 12, time = 1)
@Measurement(iterations = 6, time = 1)
public class AsyncFailure {

    private static final Runnable FAILING = Worker.failing("order 42");

    /** Mockito checks once before it sleeps, and would never sleep for a task that takes no time. */
    private static final Runnable SLOW = AsyncFailure::failAfterAMillisecond;

    private ConfigurableApplicationContext on;
    private ConfigurableApplicationContext off;
    private Applications.Asynchronous application;
    private ThrowMatcher matcher;
    private Worker followed;
    private Worker plain;

    @Setup
    public void start() {
        on = Applications.of(Applications.Asynchronous.class, true).run();
        off = Applications.of(Applications.Asynchronous.class, false).run();
        matcher = on.getBean(ThrowMatcher.class);
        followed = on.getBean(Worker.class);
        plain = off.getBean(Worker.class);
        application = off.getBean(Applications.Asynchronous.class);
    }

    @TearDown
    public void stop() {
        on.close();
        off.close();
    }

    @Benchmark
    public void latch(Turns turns, Blackhole sink) throws Exception {
        turns.take(50, sink, ours(FAILING), () -> {
            Latch latch = new Latch();
            application.handler = latch;
            plain.run(FAILING);
            return latch.awaitBoom();
        });
    }

    @Benchmark
    @Fork(1)
    @Warmup(iterations = 2, time = 1)
    public void awaitility(Turns turns, Blackhole sink) throws Exception {
        turns.take(1, sink, ours(SLOW), () -> {
            AtomicReference<Throwable> seen = new AtomicReference<>();
            application.handler = seen::set;
            plain.run(SLOW);
            return Awaitility.await().until(seen::get, Boom.class::isInstance);
        });
    }

    @Benchmark
    @Fork(1)
    @Warmup(iterations = 2, time = 1)
    public void mockito(Turns turns, Blackhole sink) throws Exception {
        turns.take(5, sink, ours(SLOW), () -> {
            Consumer<Throwable> handler = Mockito.mock();
            application.handler = handler;
            plain.run(SLOW);
            Mockito.verify(handler, Mockito.timeout(10_000)).accept(Mockito.any(Boom.class));
            return handler;
        });
    }

    private Callable<?> ours(Runnable task) {
        return () -> matcher.catchAndMatch(() -> followed.run(task), Boom.class);
    }

    private static void failAfterAMillisecond() {
        LockSupport.parkNanos(1_000_000);
        FAILING.run();
    }
}
