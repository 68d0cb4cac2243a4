package io.github.throwmatcher.benchmark;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks whose names match the argument, and prints each against its peer. */
public final class Ratios {

    private record Pair(String ours, String peer, String target) {}

    private static final List<Pair> PAIRS = List.of(
            new Pair("Direct.throwOurs", "Direct.throwAssertJ", "1.05"),
            new Pair("FirstCall.ours", "FirstCall.assertJ", "0.25"),
            new Pair("Direct.futureOurs", "Direct.futureAssertJ", "1.0"),
            new Pair("Direct.monoOurs", "Direct.monoStepVerifier", "1.0"),
            new Pair("AsyncFailure.ours", "AsyncFailure.latch", "1.25"),
            new Pair("AsyncFailure.ours", "AsyncFailure.awaitility", "0.001"),
            new Pair("AsyncFailure.ours", "AsyncFailure.mockito", "0.01"),
            new Pair("Overhead.mockMvc true", "Overhead.mockMvc false", "1.05"),
            new Pair("Overhead.webTestClient true", "Overhead.webTestClient false", "1.05"),
            new Pair("Overhead.asyncCall true", "Overhead.asyncCall false", "1.05"),
            new Pair("ContextStart.start true", "ContextStart.start false", "1.03"),
            new Pair("Scale.tasks 100000", "Scale.tasks 10000", "about 10"));

    private Ratios() {}

    public static void main(String[] arguments) throws Exception {
        Pattern wanted = Pattern.compile(arguments[0]);
        if (PAIRS.stream().anyMatch(pair -> wanted.matcher(pair.ours()).find())) {
            print(new Runner(new OptionsBuilder()
                            .include(arguments[0])
                            .timeUnit(TimeUnit.MICROSECONDS)
                            .shouldFailOnError(true)
                            .build())
                    .run());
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

    private static void print(Collection<RunResult> runs) {
        Map<String, Result<?>> results = new HashMap<>();
        for (RunResult run : runs) {
            BenchmarkParams benchmark = run.getParams();
            String name = benchmark
                    .getBenchmark()
                    .substring(Ratios.class.getPackageName().length() + 1);
            results.put(
                    name
                            + benchmark.getParamsKeys().stream()
                                    .map(key -> " " + benchmark.getParam(key))
                                    .collect(Collectors.joining()),
                    run.getPrimaryResult());
        }
        for (Pair pair : PAIRS) {
            Result<?> ours = results.get(pair.ours());
            Result<?> peer = results.get(pair.peer());
            if (ours != null && peer != null) {
                System.out.printf(
                        "%-28s / %-29s = %.4g (target %s)%n",
                        pair.ours(), pair.peer(), ours.getScore() / peer.getScore(), pair.target());
            }
        }
    }
}
