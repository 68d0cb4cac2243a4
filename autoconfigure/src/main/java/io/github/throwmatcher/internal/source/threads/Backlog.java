package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.JdkAccess;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tickets of the plain runnables in one pool's queue. One object may be queued many times, by several tests and by
 * none, so each has a line with a place for every copy, in the order in which they will run.
 */
@SuppressWarnings("ReferenceEquality")
final class Backlog {

    private static final int ALWAYS_SEARCHED = 64;
    private static final int MOST_SEARCHED = 1_000;
    private static final WeakIdentityMap<Object, Backlog> OF_QUEUE = new WeakIdentityMap<>();

    static final Function<Object, @Nullable Object> QUEUE = JdkAccess.field("ThreadPoolExecutor", "workQueue");
    private static final Function<Object, @Nullable Object> LOCK = JdkAccess.field("ThreadPoolExecutor", "mainLock");
    private static final Function<Object, @Nullable Object> WORKERS = JdkAccess.field("ThreadPoolExecutor", "workers");
    private static final Function<Object, @Nullable Object> FIRST_TASK =
            JdkAccess.field("ThreadPoolExecutor$Worker", "firstTask");

    /** The line of each task. A null in it holds the place of a copy that is not followed. */
    private final IdentityHashMap<Object, List<@Nullable Ticket>> lines = new IdentityHashMap<>();

    private int tickets;

    static Backlog of(Object queue) {
        return OF_QUEUE.computeIfAbsent(queue, Backlog::new);
    }

    /** Reads the pool's queue from its field, since calling a spy would be an interaction. */
    static Collection<?> queueOf(Object pool) {
        return (Collection<?>) Objects.requireNonNull(QUEUE.apply(pool));
    }

    static @Nullable Backlog ifAny(Object queue) {
        return OF_QUEUE.get(queue);
    }

    Ticket add(Object task, TrackedWork work, ThreadTracker tracker, Object pool) {
        Ticket ticket = new Ticket(task, work, tracker, this::withdraw);
        synchronized (this) {
            List<@Nullable Ticket> line = lines.computeIfAbsent(task, first -> new ArrayList<>(1));
            for (long ahead = copiesQueued(task, pool) + copiesStarting(task, pool); line.size() < ahead; ) {
                line.add(null);
            }
            line.add(ticket);
            tickets++;
        }
        tracker.keep(ticket);
        return ticket;
    }

    synchronized @Nullable Ticket takeFirst(Object task) {
        List<@Nullable Ticket> line = lines.get(task);
        return line == null ? null : removed(line.remove(0), line);
    }

    synchronized @Nullable Ticket takeLast(Object task, ThreadTracker tracker) {
        List<@Nullable Ticket> line = lines.getOrDefault(task, List.of());
        for (int i = line.size() - 1; i >= 0; i--) {
            Ticket ticket = line.get(i);
            if (ticket != null && ticket.tracker == tracker) {
                return removed(line.remove(i), line);
            }
        }
        return null;
    }

    /** The task stays in the queue, so its place is kept. */
    private synchronized boolean withdraw(Ticket ticket) {
        List<@Nullable Ticket> line = lines.get(ticket.task);
        int place = line == null ? -1 : line.indexOf(ticket);
        return line != null && place >= 0 && removed(line.set(place, null), line) != null;
    }

    private @Nullable Ticket removed(@Nullable Ticket ticket, List<@Nullable Ticket> line) {
        if (ticket != null) {
            tickets--;
            ticket.tracker.forget(ticket);
            if (line.stream().allMatch(Objects::isNull)) {
                lines.remove(ticket.task);
            }
        }
        return ticket;
    }

    /** A long queue of nothing but followed tasks need not be searched. */
    private long copiesQueued(Object task, Object pool) {
        Collection<?> queue = queueOf(pool);
        int length = queue.size();
        if (length == 0 || (length > ALWAYS_SEARCHED && length <= tickets)) {
            return 0;
        }
        return queue.stream()
                .limit(MOST_SEARCHED)
                .filter(queued -> queued == task)
                .count();
    }

    /** A new worker's first task bypasses the queue. The lock is only tried, since its holder may be waiting for ours. */
    private static long copiesStarting(Object task, Object pool) {
        Lock lock = (Lock) Objects.requireNonNull(LOCK.apply(pool));
        if (!lock.tryLock()) {
            return 0;
        }
        try {
            Set<?> workers = (Set<?>) Objects.requireNonNull(WORKERS.apply(pool));
            return workers.stream()
                    .filter(worker -> FIRST_TASK.apply(worker) == task)
                    .count();
        } finally {
            lock.unlock();
        }
    }
}
