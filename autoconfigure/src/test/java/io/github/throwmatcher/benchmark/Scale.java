package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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

/** One assertion over many background tasks, of which only the last one matches. */
@State(Scope.Benchmark)
@Fork(value = 2, jvmArgsAppend = "-Xms2g")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 6, time = 1)
public class Scale {

    private ConfigurableApplicationContext context;

    @Setup
    public void start() {
        context = Applications.of(Applications.Asynchronous.class, true).run();
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    @Fork(value = 6, jvmArgsAppend = "-Xms2g")
    public void lastOneFails(Turns turns, Blackhole sink) throws Exception {
        turns.take(1, sink, () -> matchLast(100_000, () -> {}), () -> matchLast(10_000, () -> {}));
    }

    @Benchmark
    @Fork(value = 6, jvmArgsAppend = "-Xms2g")
    public void allFail(Turns turns, Blackhole sink) throws Exception {
        Runnable failing = Worker.failing("other");
        turns.take(1, sink, () -> matchLast(100_000, failing), () -> matchLast(10_000, failing));
    }

    @Benchmark
    public void futuresWithTimeouts(Turns turns, Blackhole sink) throws Exception {
        turns.take(1, sink, () -> answerInTime(20_000), () -> answerInTime(2_000));
    }

    @Benchmark
    public void failuresOfOneWork(Turns turns, Blackhole sink) throws Exception {
        turns.take(1, sink, () -> failOneWork(20_000), () -> failOneWork(2_000));
    }

    private static Object answerInTime(int count) {
        List<CompletableFuture<Integer>> futures = new ArrayList<>(count);
        ThrowMatcher.create().onAnyThread().within(Duration.ofMinutes(2)).assertNothingThrown(() -> {
            IntStream.range(0, count)
                    .forEach(number -> futures.add(new CompletableFuture<Integer>().orTimeout(1, TimeUnit.MINUTES)));
            futures.forEach(future -> future.complete(0));
        });
        return futures;
    }

    private static Object failOneWork(int count) {
        Call failing = () -> {
            Work work = Work.start("an import");
            IntStream.rangeClosed(1, count).forEach(number -> work.fail(new Boom(number == count ? "last" : "other")));
            work.end();
        };
        return ThrowMatcher.create().catchAndMatch(failing, "last");
    }

    private Object matchLast(int tasks, Runnable others) {
        Worker worker = context.getBean(Worker.class);
        Call many = () -> IntStream.rangeClosed(1, tasks)
                .forEach(number -> worker.run(number == tasks ? Worker.failing("last") : others));
        return context.getBean(ThrowMatcher.class).catchAndMatch(many, "last");
    }
}
