package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.reflect.PrivateField;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * Hooks a pool that cannot be replaced, since others may be using it. Spring's pool is an inner class that asks its outer
 * object for the decorator, and tells it of each task. This takes that object's place, which is a write to a final field.
 */
final class PoolStandIn extends ThreadPoolTaskExecutor {

    private final ThreadPoolExecutor pool;
    private final PoolWatch watch;
    private int ownersUsingPool;

    private PoolStandIn(ThreadPoolTaskExecutor bean, ThreadPoolExecutor pool) {
        this.pool = pool;
        this.watch = new PoolWatch(bean);
        pool.getQueue().forEach(queued -> watch.tasks().add(queued, null));
        setTaskDecorator(task -> watch.offer(task, this::lookAfter));
    }

    static synchronized PoolWatch putInto(ThreadPoolExecutor pool) {
        PrivateField outer = PrivateField.of(pool.getClass(), "this$0");
        ThreadPoolTaskExecutor current = outer.require(pool, ThreadPoolTaskExecutor.class);
        if (current instanceof PoolStandIn known) {
            return known.watch;
        }
        PoolStandIn standIn = new PoolStandIn(current, pool);
        outer.set(pool, standIn);
        return standIn.watch;
    }

    @Override
    protected void beforeExecute(Thread thread, Runnable task) {
        watch.beforeExecute(thread, task);
    }

    @Override
    protected void afterExecute(Runnable task, @Nullable Throwable failure) {
        watch.afterExecute(task, failure);
    }

    /** Such a pool tells nobody of a task that it rejects or purges, so this has to find out. */
    private void lookAfter(ExecutorTask task, QueuedTasks.Place place) {
        boolean mayReject = pool.isShutdown() || pool.getQueue().remainingCapacity() < Integer.MAX_VALUE / 2;
        if (mayReject && task.work().whenOwnerEnds(this, this::unwatchRejections)) {
            watchRejections();
        }
        task.work().beforeWaiting(() -> {
            if (task.isCancelled() && watch.tasks().take(task.decorated(), place) != null) {
                task.end();
            }
            return false;
        });
    }

    private synchronized void watchRejections() {
        ownersUsingPool++;
        if (!(pool.getRejectedExecutionHandler() instanceof Watching)) {
            pool.setRejectedExecutionHandler(new Watching(pool.getRejectedExecutionHandler(), watch));
        }
    }

    private synchronized void unwatchRejections() {
        if (--ownersUsingPool == 0 && pool.getRejectedExecutionHandler() instanceof Watching watching) {
            pool.setRejectedExecutionHandler(watching.own());
        }
    }

    private record Watching(RejectedExecutionHandler own, PoolWatch watch) implements RejectedExecutionHandler {

        @Override
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
            watch.reject(task, pool, own);
        }
    }
}
