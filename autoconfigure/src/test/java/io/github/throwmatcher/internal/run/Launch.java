package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.OwnRun;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.opentest4j.AssertionFailedError;

/** One run of a fixture on a real launcher, with what became of each of its tests. */
public final class Launch implements TestExecutionListener {

    static final Map<String, String> PARALLEL = Map.of(
            "junit.jupiter.execution.parallel.enabled", "true",
            "junit.jupiter.execution.parallel.mode.default", "concurrent",
            "junit.jupiter.execution.parallel.config.strategy", "fixed",
            "junit.jupiter.execution.parallel.config.fixed.parallelism", "8");

    /** A test whose name starts with this is meant to fail, and no other. */
    private static final String GUILTY = "guilty";

    private final Map<String, Throwable> failures = new ConcurrentHashMap<>();
    private final Set<String> names = ConcurrentHashMap.newKeySet();

    public static Launch of(Class<?> fixture) {
        return of(fixture, Map.of());
    }

    public static Launch of(Class<?> fixture, Map<String, String> settings) {
        Launch launch = new Launch();
        Fixtures.onLauncher(fixture, settings, launch);
        return launch;
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        String name = test.getDisplayName().replaceAll("\\(.*|\"", "");
        names.add(name);
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            failures.put(name, result.getThrowable().orElseThrow());
        }
    }

    /** Runs the fixture as a run of its own, with these properties of ours, and returns the summary. */
    static String summaryOf(Class<?> fixture, int guilty, String... properties) {
        return OwnRun.summaryOf(() -> of(fixture, ours(properties)).blames(guilty));
    }

    /** Each is written as {@code key=value}, without the prefix. */
    static Map<String, String> ours(String... properties) {
        return Arrays.stream(properties)
                .map(property -> property.split("=", 2))
                .collect(Collectors.toMap(pair -> "throwmatcher." + pair[0], pair -> pair[1]));
    }

    /** Exactly the guilty tests have failed, this many, each with the given headline. */
    public Launch blames(int guilty, String headline) {
        blames(guilty);
        failures.keySet().forEach(name -> reportOf(name).hasHeadline(headline));
        return this;
    }

    public Launch blames(int guilty) {
        assertThat(names).hasSizeGreaterThan(2);
        assertThat(failures.keySet())
                .as(failures::toString)
                .containsExactlyInAnyOrderElementsOf(
                        names.stream().filter(name -> name.startsWith(GUILTY)).toList())
                .hasSize(guilty);
        return this;
    }

    public Throwable failureOf(String test) {
        return failures.get(test);
    }

    Failure reportOf(String test) {
        assertThat(failures.get(test)).as(test).isInstanceOf(AssertionFailedError.class);
        return new Failure((AssertionFailedError) failures.get(test));
    }
}
