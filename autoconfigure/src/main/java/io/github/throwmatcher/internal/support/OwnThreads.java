package io.github.throwmatcher.internal.support;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Daemon threads for the few things that must run on neither the test's thread nor the application's. */
public final class OwnThreads {

    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        // A pooled thread outlives the test that caused it, so it inherits none of that test's thread locals.
        Thread thread = new Thread(null, task, "throwmatcher", 0, false);
        thread.setDaemon(true);
        return thread;
    });

    private OwnThreads() {}

    public static void execute(Runnable task) {
        POOL.execute(task);
    }
}
