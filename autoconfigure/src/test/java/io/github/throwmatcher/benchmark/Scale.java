package io.github.throwmatcher.benchmark;

import static io.github.throwmatcher.rule.ThrowRule.exception;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.BuildIndex;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.RunReport;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryJson;
import io.github.throwmatcher.internal.report.SummaryPage;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kotlin.Unit;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.GlobalScope;
import net.minidev.json.parser.ParseException;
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
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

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

    @Benchmark
    public void pipeline(Turns turns, Blackhole sink) throws Exception {
        tenfold(
                turns,
                sink,
                1_000_000,
                items -> () -> Flux.range(0, items)
                        .publishOn(Schedulers.parallel())
                        .map(item -> item + 1)
                        .publishOn(Schedulers.boundedElastic())
                        .blockLast());
    }

    @Benchmark
    public void parallelStream(Turns turns, Blackhole sink) throws Exception {
        tenfold(
                turns,
                sink,
                10_000_000,
                items -> () -> sink.consume(IntStream.range(0, items)
                        .parallel()
                        .mapToDouble(Math::sqrt)
                        .sum()));
    }

    @Benchmark
    public void coroutines(Turns turns, Blackhole sink) throws Exception {
        tenfold(turns, sink, 10_000, count -> () -> {
            for (int launched = 0; launched < count; launched++) {
                BuildersKt.launch(
                        GlobalScope.INSTANCE,
                        Dispatchers.getDefault(),
                        CoroutineStart.DEFAULT,
                        (scope, rest) -> Unit.INSTANCE);
            }
        });
    }

    @Benchmark
    public void rules(Turns turns, Blackhole sink) throws Exception {
        turns.take(1, sink, () -> matchEach(1_000), () -> matchEach(100));
    }

    @Benchmark
    public void index(Turns turns, Blackhole sink) throws Exception {
        List<String> files = IntStream.range(0, 200).mapToObj(Scale::report).toList();
        turns.take(1, sink, () -> indexOf(files), () -> indexOf(files.subList(0, 20)));
    }

    private void tenfold(Turns turns, Blackhole sink, int size, IntFunction<Call> work) throws Exception {
        IntFunction<Object> asserting = count -> {
            context.getBean(ThrowMatcher.class).assertNothingThrown(work.apply(count));
            return count;
        };
        turns.take(1, sink, () -> asserting.apply(size), () -> asserting.apply(size / 10));
    }

    private Object matchEach(int count) {
        Worker worker = context.getBean(Worker.class);
        ThrowRule<?>[] rules = IntStream.range(1, count)
                .mapToObj(number -> exception(Boom.class).withMessage("row " + number))
                .toArray(ThrowRule<?>[]::new);
        Call failing = () -> IntStream.range(0, count).forEach(number -> worker.run(Worker.failing("row " + number)));
        return context.getBean(ThrowMatcher.class)
                .catchAndMatchAll(failing, exception(Boom.class).withMessage("row 0"), rules);
    }

    /** One run's JSON, with twenty findings of its own. */
    private static String report(int run) {
        Summary summary = new Summary();
        summary.addWatchedTest("Test" + run, true);
        for (int line = 0; line < 20; line++) {
            Boom lost = new Boom("row " + line);
            StackTraceElement[] frames = lost.getStackTrace();
            frames[0] = new StackTraceElement("shop.Importer" + run, "read", "Importer.java", line);
            lost.setStackTrace(frames);
            summary.add(
                    FindingKind.LOST, Raised.inBackground(lost, "a task", Fate.UNCAUGHT), "a test", List.of("shop"));
        }
        return SummaryJson.write(summary.toReport());
    }

    private static String indexOf(List<String> files) throws ParseException {
        List<RunReport> runs = new ArrayList<>();
        for (String file : files) {
            runs.add(SummaryJson.read(file));
        }
        return SummaryPage.of(BuildIndex.byModule(runs), List.of());
    }

    private static Object answerInTime(int count) {
        List<CompletableFuture<Integer>> futures = new ArrayList<>(count);
        ThrowMatcher.create().within(Duration.ofMinutes(2)).assertNothingThrown(() -> {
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
