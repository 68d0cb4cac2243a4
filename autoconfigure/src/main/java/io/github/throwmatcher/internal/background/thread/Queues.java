package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Ends the work of tasks that are taken out of a pool's queue by anyone but a worker, and so will never run there. */
final class Queues {

    private Queues() {}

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
        Ticket ticket = task instanceof Runnable && holdsTasks(queue) ? Pools.take(task, queue) : null;
        if (ticket != null) {
            ticket.work().endPart();
        }
    }
}
