package io.github.throwmatcher.internal.test.runner;

import io.github.throwmatcher.internal.test.ActiveTests;
import io.github.throwmatcher.internal.test.Runner;
import io.github.throwmatcher.internal.test.TestRun;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Tells {@link ActiveTests} of every test on the JUnit Platform, with or without Spring. */
public final class PlatformListener implements TestExecutionListener {

    /** In place of a method's name, so that no test is taken for its class. */
    private static final String OF_CONTAINER = "(container)";

    private final Map<String, TestRun> runs = new ConcurrentHashMap<>();

    @Override
    public void executionStarted(TestIdentifier test) {
        if (test.getParentId().isEmpty()) {
            return; // An engine runs none of the user's code.
        }
        TestRun parent = runs.get(test.getParentId().get());
        String method = test.getSource().orElse(null) instanceof MethodSource source ? source.getMethodName() : null;
        runs.put(
                test.getUniqueId(),
                test.isTest()
                        ? ActiveTests.begin(Runner.PLATFORM, method, parent)
                        : ActiveTests.beginOwn(
                                Runner.PLATFORM, Objects.requireNonNullElse(method, OF_CONTAINER), parent));
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        TestRun run = runs.remove(test.getUniqueId());
        if (run != null) {
            ActiveTests.end(run, Runner.PLATFORM);
        }
    }
}
