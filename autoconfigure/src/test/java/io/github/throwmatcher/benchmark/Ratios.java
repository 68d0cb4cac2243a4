package io.github.throwmatcher.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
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
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks whose names match the argument, and prints each against its peer. */
public final class Ratios {

    private record Pair(String ours, String peer) {

        static Pair inTurns(String benchmark) {
            return new Pair(benchmark + " ours", benchmark + " peer");
        }
    }

    private static final List<Pair> PAIRS = List.of(
            Pair.inTurns("Direct.directThrow"),
            Pair.inTurns("Direct.directThrowInALargeSuite"),
            Pair.inTurns("Direct.directThrowOnAShortStack"),
            new Pair("FirstCall.call true", "FirstCall.call false"),
            Pair.inTurns("Direct.failedFuture"),
            Pair.inTurns("Direct.monoError"),
            Pair.inTurns("AsyncFailure.latch"),
            Pair.inTurns("AsyncFailure.awaitility"),
            Pair.inTurns("AsyncFailure.mockito"),
            Pair.inTurns("AnyThread.failingTask"),
            new Pair("AnyThread.outsideAnAssertion true", "AnyThread.outsideAnAssertion false"),
            Pair.inTurns("AnyThread.stages"),
            new Pair("AnyThread.stagesOutsideAnAssertion true", "AnyThread.stagesOutsideAnAssertion false"),
            Pair.inTurns("Messages.kafka"),
            Pair.inTurns("Messages.jms"),
            Pair.inTurns("Sources.integration"),
            Pair.inTurns("Sources.grpc"),
            Pair.inTurns("Sources.rabbit"),
            Pair.inTurns("Lost.quietTests"),
            Pair.inTurns("Lost.explanation"),
            Pair.inTurns("Lost.quietTestsReported"),
            Pair.inTurns("LogCalls.info"),
            Pair.inTurns("LogCalls.withAnException"),
            Pair.inTurns("LogCalls.belowTheLevel"),
            Pair.inTurns("Overhead.mockMvc"),
            Pair.inTurns("Overhead.webTestClient"),
            Pair.inTurns("Overhead.asyncCall"),
            new Pair("ContextStart.start true", "ContextStart.start false"),
            Pair.inTurns("Scale.lastOneFails"),
            Pair.inTurns("Scale.allFail"),
            Pair.inTurns("Scale.pipeline"),
            Pair.inTurns("Scale.parallelStream"),
            Pair.inTurns("Scale.coroutines"),
            Pair.inTurns("Scale.rules"),
            Pair.inTurns("Scale.index"),
            Pair.inTurns("Scale.futuresWithTimeouts"),
            Pair.inTurns("Scale.failuresOfOneWork"));

    private Ratios() {}

    public static void main(String[] arguments) throws Exception {
        Pattern wanted = Pattern.compile(arguments[0]);
        if (PAIRS.stream().anyMatch(pair -> wanted.matcher(pair.ours()).find())) {
            print(microseconds(
                    Boolean.getBoolean("brief")
                            ? runBriefly(arguments[0])
                            : new Runner(optionsFor(arguments[0]).build()).run()));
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

    private static ChainedOptionsBuilder optionsFor(String benchmarks) {
        return new OptionsBuilder()
                .include(benchmarks)
                .timeUnit(TimeUnit.MICROSECONDS)
                .shouldFailOnError(true);
    }

    /** One JVM for each benchmark and three rounds: minutes in place of an hour, and less certain. */
    private static List<RunResult> runBriefly(String benchmarks) throws RunnerException {
        List<RunResult> results = new ArrayList<>();
        for (String name :
                PAIRS.stream().map(pair -> pair.ours().split(" ", -1)[0]).toList()) {
            ChainedOptionsBuilder options = optionsFor(name + "$").forks(1).param("round", "1", "2", "3");
            if (!name.matches("FirstCall.*|ContextStart.*|Lost.*|.*[oO]utsideAnAssertion")) {
                options.warmupIterations(6)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(3)
                        .measurementTime(TimeValue.seconds(1));
            }
            if (Pattern.compile(benchmarks).matcher(name).find()) {
                results.addAll(new Runner(options.build()).run());
            }
        }
        return results;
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
                System.out.printf("%-40s %13.3f us / %13.3f us = %.4g%n", pair.ours(), ours, peer, ours / peer);
            }
        }
    }
}
