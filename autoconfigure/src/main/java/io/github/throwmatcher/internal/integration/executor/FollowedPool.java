package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.reflect.Copies;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * Takes the place of a {@link ThreadPoolTaskExecutor}'s new pool, before anything has used that. It behaves as Spring's
 * own does, and tells a {@link PoolWatch} of everything that happens to a task.
 */
final class FollowedPool extends ThreadPoolExecutor {

    private final PoolWatch watch;
    private final String springsName;
    private volatile RejectedExecutionHandler handler;

    private FollowedPool(ThreadPoolExecutor springs, PoolWatch watch) {
        super(
                springs.getCorePoolSize(),
                springs.getMaximumPoolSize(),
                springs.getKeepAliveTime(TimeUnit.NANOSECONDS),
                TimeUnit.NANOSECONDS,
                WatchedQueue.inPlaceOf(springs.getQueue(), watch.tasks()),
                springs.getThreadFactory());
        this.watch = watch;
        this.springsName = springs.getClass().getName();
        this.handler = springs.getRejectedExecutionHandler();
        allowCoreThreadTimeOut(springs.allowsCoreThreadTimeOut());
        super.setRejectedExecutionHandler((task, pool) -> watch.reject(task, pool, handler));
    }

    /** @param beans the pool's own executor and, where a test has made one, the spy that is a copy of it */
    static void replace(ThreadPoolExecutor springs, PoolWatch watch, List<Object> beans) {
        PrivateField pool = PrivateField.of(ThreadPoolTaskExecutor.class, "threadPoolExecutor");
        PrivateField executor = PrivateField.of(ThreadPoolTaskExecutor.class, "executor");
        PrivateField lifecycle = PrivateField.of(ThreadPoolTaskExecutor.class, "lifecycleDelegate");
        FollowedPool followed = new FollowedPool(springs, watch);
        Object itsLifecycle =
                Copies.construct(lifecycle.require(beans.get(0), Object.class).getClass(), followed);
        for (Object bean : beans) {
            pool.set(bean, followed);
            executor.set(bean, followed);
            lifecycle.set(bean, itsLifecycle);
        }
    }

    PoolWatch watch() {
        return watch;
    }

    @Override
    public void execute(Runnable command) {
        super.execute(watch.offer(Objects.requireNonNull(command), (task, place) -> {}));
    }

    @Override
    protected void beforeExecute(Thread thread, Runnable task) {
        watch.beforeExecute(thread, task);
    }

    @Override
    protected void afterExecute(Runnable task, @Nullable Throwable failure) {
        watch.afterExecute(task, failure);
    }

    @Override
    public RejectedExecutionHandler getRejectedExecutionHandler() {
        return handler;
    }

    @Override
    public void setRejectedExecutionHandler(RejectedExecutionHandler newHandler) {
        handler = Objects.requireNonNull(newHandler);
    }

    @Override
    public boolean remove(Runnable task) {
        boolean removed = super.remove(task);
        if (removed) {
            dropUnlessQueueDoes(List.of(task));
        }
        return removed;
    }

    @Override
    public void purge() {
        for (Runnable task : getQueue().toArray(Runnable[]::new)) {
            if (task instanceof Future<?> future && future.isCancelled()) {
                remove(task);
            }
        }
        super.purge();
    }

    @Override
    public List<Runnable> shutdownNow() {
        List<Runnable> neverRun = super.shutdownNow();
        dropUnlessQueueDoes(neverRun);
        return neverRun;
    }

    /** Rejection messages quote the pool. */
    @Override
    public String toString() {
        return super.toString().replace(getClass().getName(), springsName);
    }

    private void dropUnlessQueueDoes(List<Runnable> tasks) {
        if (!(getQueue() instanceof WatchedQueue)) {
            tasks.forEach(watch.tasks()::drop);
        }
    }
}
