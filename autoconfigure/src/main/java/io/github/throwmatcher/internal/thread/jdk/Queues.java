package io.github.throwmatcher.internal.thread.jdk;

import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.thread.ticket.ThreadTracker;
import io.github.throwmatcher.internal.thread.ticket.Ticket;
import io.github.throwmatcher.internal.thread.ticket.Tickets;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Keeps the tickets of the tasks in a pool's queue, and ends those that anyone but a worker takes out. */
final class Queues {

    private Queues() {}

    static Ticket enqueue(Object task, Object pool, TrackedWork work, ThreadTracker tracker) {
        return task instanceof Future
                ? Tickets.put(task, work, tracker)
                : Backlog.of(Backlog.queueOf(pool)).add(task, work, tracker, pool);
    }

    /** For a task that has left the queue. */
    static @Nullable Ticket take(Object task, Object queue) {
        if (task instanceof Future) {
            return Tickets.take(task);
        }
        Backlog backlog = Backlog.ifAny(queue);
        return backlog == null ? null : backlog.takeFirst(task);
    }

    /** For a task that did not get into the queue. */
    static @Nullable Ticket takeBack(Object task, Object pool, ThreadTracker tracker) {
        return task instanceof Future
                ? Tickets.take(task)
                : Backlog.of(Backlog.queueOf(pool)).takeLast(task, tracker);
    }

    static Advice.Exit poll(Invocation call) {
        return (task, thrown) -> drop(task, call.self());
    }

    static void removed(Invocation call) {
        drop(call.argument(0), call.self());
    }

    static Advice.@Nullable Exit drainTo(Invocation call) {
        if (!holdsTasks(call.self()) || !(call.argument(0) instanceof Collection<?> drained)) {
            return null;
        }
        int before = drained.size();
        return (count, thrown) -> drained.stream().skip(before).forEach(task -> drop(task, call.self()));
    }

    static Advice.@Nullable Exit clear(Invocation call) {
        if (!holdsTasks(call.self())) {
            return null;
        }
        Object[] tasks = ((Collection<?>) call.self()).toArray();
        return (result, thrown) -> Arrays.stream(tasks).forEach(task -> drop(task, call.self()));
    }

    private static boolean holdsTasks(Object queue) {
        return Backlog.ifAny(queue) != null;
    }

    private static void drop(@Nullable Object task, Object queue) {
        Ticket ticket = task instanceof Runnable && holdsTasks(queue) ? take(task, queue) : null;
        if (ticket != null) {
            ticket.work().end();
        }
    }
}
