package io.github.throwmatcher.testing;

import java.lang.ref.Reference;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;

/** For the few conditions that no latch can tell of. */
public final class Polling {

    private Polling() {}

    /** Left to itself, Awaitility would rethrow what any thread leaves uncaught meanwhile, even an earlier test's task. */
    public static void until(Callable<Boolean> condition) {
        Awaitility.await().dontCatchUncaughtExceptions().pollInSameThread().until(condition);
    }

    public static void untilCollected(Reference<?> reference) {
        until(() -> {
            System.gc();
            return reference.refersTo(null);
        });
    }
}
