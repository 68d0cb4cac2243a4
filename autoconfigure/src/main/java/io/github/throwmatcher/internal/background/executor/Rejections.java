package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.support.Code;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** Sits around a pool's rejection handler for as long as an assertion that has used the pool is open. */
final class Rejections {

    /** Tasks that a handler got without their wrapper, and may yet put back. */
    private static final Queue<FollowedTask> UNWRAPPED = new ConcurrentLinkedQueue<>();

    private final ThreadPoolExecutor pool;
    private int captures;

    Rejections(ThreadPoolExecutor pool) {
        this.pool = pool;
    }

    @SuppressWarnings({"ReferenceEquality", "ModifyCollectionInEnhancedForLoop"}) // The queue is a concurrent one.
    static @Nullable FollowedTask take(Runnable task) {
        if (!UNWRAPPED.isEmpty()) {
            for (FollowedTask followed : UNWRAPPED) {
                if (followed.decorated() == task && UNWRAPPED.remove(followed)) {
                    return followed;
                }
            }
        }
        return null;
    }

    void watchDuring(Capture capture) {
        if (capture.onClose(this, this::unwatch)) {
            watch();
        }
    }

    private synchronized void watch() {
        captures++;
        if (!(pool.getRejectedExecutionHandler() instanceof Watching)) {
            pool.setRejectedExecutionHandler(new Watching(pool.getRejectedExecutionHandler()));
        }
    }

    private synchronized void unwatch() {
        if (--captures == 0 && pool.getRejectedExecutionHandler() instanceof Watching watching) {
            pool.setRejectedExecutionHandler(watching.own());
        }
    }

    private record Watching(RejectedExecutionHandler own) implements RejectedExecutionHandler {

        @Override
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
            if (!(task instanceof FollowedTask followed)) {
                own.rejectedExecution(task, pool);
                return;
            }
            try {
                if (keepsWrapper(followed)) {
                    own.rejectedExecution(followed, pool);
                } else {
                    rejectUnwrapped(followed, pool);
                }
            } catch (RuntimeException | Error refused) {
                UNWRAPPED.remove(followed);
                followed.abandon(); // It will never end, so it must not stay counted.
                throw refused;
            }
        }

        /**
         * The JDK's policies cannot tell a wrapper from a task. Nor can a handler that only passes the task to another
         * thread, and there the wrapper is the one way to follow it.
         */
        private boolean keepsWrapper(FollowedTask followed) {
            return own.getClass().getEnclosingClass() == ThreadPoolExecutor.class
                    || (Code.of(own)
                                    .calls(
                                            "start",
                                            "startVirtualThread",
                                            "execute",
                                            "submit",
                                            "schedule",
                                            "runAsync",
                                            "rejectedExecution")
                            && !Code.of(own).tellsApart(followed.decorated(), followed));
        }

        private void rejectUnwrapped(FollowedTask followed, ThreadPoolExecutor pool) {
            UNWRAPPED.add(followed);
            followed.capture().onClose(followed, () -> UNWRAPPED.remove(followed));
            own.rejectedExecution(followed.decorated(), pool);
            boolean ranInCaller = Code.of(own).calls("run") && !pool.getQueue().contains(followed.decorated());
            if ((followed.isDone() || ranInCaller) && UNWRAPPED.remove(followed)) {
                followed.end();
            }
        }
    }
}
