package io.github.throwmatcher.benchmark;

import java.nio.file.Path;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks whose names match the argument, and prints each against its peer. */
public final class Ratios {

    private record Pair(String ours, String peer, String target) {
        static Pair inTurns(String benchmark, String target) {
            return new Pair(benchmark + " ours", benchmark + " peer", target);
        }
    }

    private static final List<Pair> PAIRS = List.of(
            Pair.inTurns("Direct.directThrow", "1.05"),
            new Pair("FirstCall.ours", "FirstCall.assertJ", "0.25"),
            Pair.inTurns("Direct.failedFuture", "1.0"),
            Pair.inTurns("Direct.monoError", "1.0"),
            new Pair("AsyncFailure.ours", "AsyncFailure.latch", "1.25"),
            new Pair("AsyncFailure.ours", "AsyncFailure.awaitility", "0.001"),
            new Pair("AsyncFailure.ours", "AsyncFailure.mockito", "0.01"),
            Pair.inTurns("Overhead.mockMvc", "1.05"),
            Pair.inTurns("Overhead.webTestClient", "1.05"),
            Pair.inTurns("Overhead.asyncCall", "1.05"),
            new Pair("ContextStart.start true", "ContextStart.start false", "1.03"),
            new Pair("Scale.lastOneFails 100000", "Scale.lastOneFails 10000", "about 10"),
            new Pair("Scale.allFail 100000", "Scale.allFail 10000", "about 10"));

    private Ratios() {}

    public static void main(String[] arguments) throws Exception {
        Pattern wanted = Pattern.compile(arguments[0]);
        if (PAIRS.stream().anyMatch(pair -> wanted.matcher(pair.ours()).find())) {
            Options options = new OptionsBuilder()
                    .include(arguments[0])
                    .timeUnit(TimeUnit.MICROSECONDS)
                    .shouldFailOnError(true)
                    .build();
            print(microseconds(new Runner(options).run()));
        }
        if (wanted.matcher("Heap").find()) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            Process heap = new ProcessBuilder(
                            java,
                            "-Xmx256m",
                            "-XX:+ExitOnOutOfMemoryError",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Heap.class.getName())
                    .inheritIO()
                    .start();
            System.exit(heap.waitFor());
        }
    }

    private static Map<String, DoubleSummaryStatistics> microseconds(Collection<RunResult> runs) {
        Map<String, DoubleSummaryStatistics> times = new HashMap<>();
        BiConsumer<String, Double> add =
                (name, time) -> times.computeIfAbsent(name, absent -> new DoubleSummaryStatistics())
                        .accept(time);
        for (RunResult run : runs) {
            BenchmarkParams benchmark = run.getParams();
            String name = benchmark
                            .getBenchmark()
                            .substring(Ratios.class.getPackageName().length() + 1)
                    + benchmark.getParamsKeys().stream()
                            .filter(key -> !key.equals("round"))
                            .map(key -> " " + benchmark.getParam(key))
                            .collect(Collectors.joining());
            ToDoubleFunction<String> counter =
                    key -> run.getSecondaryResults().get(key).getScore();
            if (run.getSecondaryResults().containsKey("calls")) {
                for (String side : List.of("ours", "peer")) {
                    add.accept(
                            name + " " + side,
                            counter.applyAsDouble(side + "Nanos") / counter.applyAsDouble("calls") / 1e3);
                }
            } else {
                add.accept(name, run.getPrimaryResult().getScore());
            }
        }
        return times;
    }

    private static void print(Map<String, DoubleSummaryStatistics> times) {
        for (Pair pair : PAIRS) {
            if (times.containsKey(pair.ours()) && times.containsKey(pair.peer())) {
                double ours = times.get(pair.ours()).getAverage();
                double peer = times.get(pair.peer()).getAverage();
                System.out.printf(
                        "%-28s %12.2f us / %-28s %12.2f us = %.4g (target %s)%n",
                        pair.ours(), ours, pair.peer(), peer, ours / peer, pair.target());
            }
        }
    }
}
