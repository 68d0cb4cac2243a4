package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.capture.Running;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Tells {@link Running} of every test on the JUnit Platform, with or without Spring. A class counts as a test while
 * none of its own is running, since its {@code @BeforeAll} may send requests too.
 */
public final class LauncherListener implements TestExecutionListener {

    private final Map<String, Node> nodes = new HashMap<>();

    @Override
    public synchronized void executionStarted(TestIdentifier test) {
        Node node = new Node(test.getParentId().map(nodes::get).orElse(null));
        nodes.put(test.getUniqueId(), node);
        if (test.getParentId().isPresent()) {
            Running.testStarted(node, node.thread);
        }
        if (node.parent != null && node.parent.children++ == 0) {
            Running.testEnded(node.parent);
        }
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Node node = nodes.remove(test.getUniqueId());
        if (node != null) {
            Running.testEnded(node);
            if (node.parent != null && --node.parent.children == 0 && node.parent.parent != null) {
                Running.testStarted(node.parent, node.parent.thread);
            }
        }
    }

    private static final class Node {

        final Thread thread = Thread.currentThread();
        final @Nullable Node parent;
        int children;

        Node(@Nullable Node parent) {
            this.parent = parent;
        }
    }
}
