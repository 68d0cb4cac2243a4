package io.github.throwmatcher.internal.integration.executor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The queue that Spring gives a pool by default, which also tells of each task that anyone but a worker takes out. */
final class WatchedQueue extends LinkedBlockingQueue<Runnable> {

    private final transient QueuedTasks tasks;

    private WatchedQueue(int capacity, QueuedTasks tasks) {
        super(capacity);
        this.tasks = tasks;
    }

    /** Any other kind of queue is the application's choice, and stays. */
    static BlockingQueue<Runnable> inPlaceOf(BlockingQueue<Runnable> empty, QueuedTasks tasks) {
        return empty.getClass() == LinkedBlockingQueue.class
                ? new WatchedQueue(empty.remainingCapacity(), tasks)
                : empty;
    }

    /** Workers use the forms that wait. */
    @Override
    public @Nullable Runnable poll() {
        Runnable task = super.poll();
        tasks.drop(task);
        return task;
    }

    @Override
    public boolean remove(@Nullable Object task) {
        boolean removed = super.remove(task);
        if (removed) {
            tasks.drop(task);
        }
        return removed;
    }

    @Override
    public boolean removeIf(Predicate<? super Runnable> condition) {
        boolean removed = false;
        for (Runnable task : toArray(Runnable[]::new)) {
            removed |= condition.test(task) && remove(task);
        }
        return removed;
    }

    @Override
    public void clear() {
        drainTo(new ArrayList<>());
    }

    @Override
    public int drainTo(Collection<? super Runnable> into, int most) {
        List<Runnable> drained = new ArrayList<>();
        super.drainTo(drained, most);
        drained.forEach(tasks::drop);
        into.addAll(drained);
        return drained.size();
    }
}
