package io.github.throwmatcher.internal.assertion.lost;

import io.github.throwmatcher.internal.capture.Capture;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * In parallel mode a dynamic test may run on any thread, and the thread of its factory may run any other test while it
 * waits. This gives each of them the right capture.
 */
public final class DynamicTests implements TestExecutionListener {

    private final Map<String, Capture> registered = new ConcurrentHashMap<>();
    private final Map<String, TestThreads> running = new ConcurrentHashMap<>();

    @Override
    public void dynamicTestRegistered(TestIdentifier test) {
        Capture factory = Capture.current();
        if (factory != null && factory.isOfTest()) {
            registered.put(test.getUniqueId(), factory);
        }
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        Launched.onThisThread(1);
        Capture own = registered.remove(test.getUniqueId());
        Capture current = Capture.current();
        if (own != null || (current != null && current.isOfTest())) {
            running.put(test.getUniqueId(), TestThreads.enter(own));
        }
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        registered.remove(test.getUniqueId());
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Launched.onThisThread(-1);
        TestThreads stay = running.remove(test.getUniqueId());
        if (stay != null) {
            stay.leave();
        }
    }
}
