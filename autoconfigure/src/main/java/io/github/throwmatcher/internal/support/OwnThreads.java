package io.github.throwmatcher.internal.support;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Daemon threads for the few things that must run on neither the test's thread nor the application's. */
public final class OwnThreads {

    /** The pool is made by hand, since a test may have mocked {@code Executors} at the moment when this class is first used. */
    private static final ExecutorService POOL = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), OwnThreads::create);

    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(1, OwnThreads::create);

    static {
        CLOCK.setRemoveOnCancelPolicy(true);
        CLOCK.setKeepAliveTime(1, TimeUnit.MINUTES);
        CLOCK.allowCoreThreadTimeOut(true);
    }

    private OwnThreads() {}

    public static void execute(Runnable task) {
        POOL.execute(task);
    }

    /** Sets an alarm. Its action gets a thread to itself, so that it cannot hold up other alarms. */
    public static Future<?> executeAt(Deadline deadline, Runnable action) {
        return CLOCK.schedule(() -> execute(action), deadline.nanosLeft(), TimeUnit.NANOSECONDS);
    }

    /**
     * Computes a value that is kept for the life of the JVM. Mockito's static mocks hold on the test's thread only, so
     * on another thread none of them can get into that value. An interrupt does not end the wait, and is kept.
     */
    public static <T extends @Nullable Object> T beyondStaticMocks(Supplier<T> computation) {
        FutureTask<T> task = new FutureTask<>(computation::get);
        Semaphore done = new Semaphore(0);
        create(() -> {
                    task.run();
                    done.release();
                })
                .start();
        done.acquireUninterruptibly();
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException failure) {
            throw new IllegalStateException(failure.getCause());
        }
    }

    /** The thread may outlive the test that caused it, so it inherits none of that test's thread locals. */
    private static Thread create(Runnable task) {
        Thread thread = new Thread(null, task, "throwmatcher", 0, false);
        thread.setDaemon(true);
        return thread;
    }
}
