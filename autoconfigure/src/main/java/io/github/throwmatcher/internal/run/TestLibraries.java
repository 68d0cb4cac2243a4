package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.ByName;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Advice in the libraries that tests are written with, for what those tell no listener. */
public final class TestLibraries {
    private static final AtomicBoolean IS_WOVEN = new AtomicBoolean();

    private TestLibraries() {}

    /** Weaves the advice, once. The caller is a watched test that follows threads, so the agent is there. */
    static void weave() {
        if (!IS_WOVEN.getAndSet(true)) {
            Threads.weaveToo(points());
        }
    }

    public static List<HookPoint> points() {
        Table table = new Table();
        Advice expecting = call -> TestLibraries::expected;
        table.optionallyIn("org.junit.jupiter.api.", "AssertThrows").around("assertThrows/3", expecting);
        table.optionallyIn("org.junit.jupiter.api.", "AssertThrowsExactly").around("assertThrowsExactly/3", expecting);
        table.optionallyIn("org.assertj.core.api.", "ThrowableAssert").around("catchThrowable", expecting);
        table.optionallyIn("org.junit.", "Assert").around("assertThrows/3", expecting);
        table.optionallyIn("org.testng.", "Assert").around("expectThrows", expecting);
        table.optionallyIn("org.junit.internal.runners.model.", "EachTestNotifier")
                .on("fireTestFinished", TestLibraries::junit4TestEnds);
        return table.points();
    }

    /** What a test has expected is no finding, even if the code logged it before it threw it on. */
    private static void expected(@Nullable Object caught, @Nullable Throwable failure) {
        if (caught instanceof Throwable exception) {
            Capture.expectedByTheTest(exception);
        }
    }

    /** JUnit 4 has no extension that an annotation could bring along, and a launcher's listener cannot fail a test. */
    private static void junit4TestEnds(Invocation notifier) {
        TestRun run = ActiveTests.current();
        if (run != null && !run.hasOwnPolicy() && run.ownCheck() instanceof LostExceptionCheck check && check.fails()) {
            try {
                LostExceptionCheck.end(run, null);
            } catch (AssertionError lost) {
                ByName.callWith(notifier.self(), "addFailure", lost);
            }
        }
    }
}
