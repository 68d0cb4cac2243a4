package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.background.Worker;
import io.github.throwmatcher.testing.Boom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.mockito.Mockito;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;

/** From the call of an {@code @Async void} method until the test knows its exception. */
@State(Scope.Benchmark)
@Fork(3)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class AsyncFailure {

    private static final Runnable FAILING = Worker.failing("order 42");

    private ConfigurableApplicationContext context;
    private Applications.Asynchronous application;
    private ThrowMatcher matcher;
    private Worker worker;

    @Setup
    public void start(BenchmarkParams benchmark) {
        boolean ours = benchmark.getBenchmark().endsWith("ours");
        context = Applications.of(Applications.Asynchronous.class, ours).run();
        application = context.getBean(Applications.Asynchronous.class);
        matcher = ours ? context.getBean(ThrowMatcher.class) : null;
        worker = context.getBean(Worker.class);
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    public Object ours() {
        return matcher.catchAndMatch(() -> worker.run(FAILING), Boom.class);
    }

    @Benchmark
    public Object latch() throws InterruptedException {
        CountDownLatch handled = new CountDownLatch(1);
        AtomicReference<Throwable> seen = new AtomicReference<>();
        application.handler = exception -> {
            seen.set(exception);
            handled.countDown();
        };
        worker.run(FAILING);
        Assert.state(handled.await(10, TimeUnit.SECONDS) && seen.get() instanceof Boom, "no Boom");
        return seen;
    }

    @Benchmark
    @Fork(1)
    public void awaitility() {
        AtomicReference<Throwable> seen = new AtomicReference<>();
        application.handler = seen::set;
        worker.run(FAILING);
        Awaitility.await().until(() -> seen.get() instanceof Boom);
    }

    @Benchmark
    @Fork(1)
    public void mockito() {
        Consumer<Throwable> handler = Mockito.mock();
        application.handler = handler;
        worker.run(FAILING);
        Mockito.verify(handler, Mockito.timeout(10_000)).accept(Mockito.any(Boom.class));
    }
}
