package io.github.throwmatcher.internal.assertion.lost;

import io.github.throwmatcher.internal.capture.BlindSpot;
import org.jspecify.annotations.Nullable;

/** Whether {@link DynamicTests} hears of the current thread's tests. It does not where an engine runs with no launcher. */
public final class Launched {

    private static final ThreadLocal<Integer> TESTS = ThreadLocal.withInitial(() -> 0);

    private Launched() {}

    /** Null unless the dynamic tests of a factory on this thread may go to other threads unnoticed. */
    public static @Nullable BlindSpot blindSpotInDynamicTests() {
        return TESTS.get() > 0 || !Thread.currentThread().getName().contains("-worker-")
                ? null
                : new BlindSpot(
                        "dynamic tests may run on other threads, and no launcher's listener can follow them there",
                        "add @FailOnLostExceptions, or @Execution(SAME_THREAD), to the factory");
    }

    static void onThisThread(int more) {
        TESTS.set(TESTS.get() + more);
    }
}
