package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.JdkAccess;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps the tickets of the tasks in a pool's queue, and ends those that anyone but a worker takes out. */
final class Queues {

    private static final Function<Object, @Nullable Object> ITEM = JdkAccess.field("LinkedBlockingQueue$Node", "item");

    private record Unlinked(List<Runnable> drops) {}

    private Queues() {}

    static Ticket enqueue(Object task, Object pool, TrackedWork work, ThreadTracker tracker) {
        return task instanceof Future
                ? Tickets.put(task, work, tracker)
                : Backlog.of(Backlog.queueOf(pool)).add(task, work, tracker, pool);
    }

    /** Takes the ticket of a task that has left the queue. */
    static @Nullable Ticket take(Object task, Object queue) {
        if (task instanceof Future) {
            return Tickets.take(task);
        }
        Backlog backlog = Backlog.ifAny(queue);
        return backlog == null ? null : backlog.takeFirst(task);
    }

    /** Takes the ticket of a task that did not get into the queue. */
    static @Nullable Ticket takeBack(Object task, Object pool, ThreadTracker tracker) {
        return task instanceof Future
                ? Tickets.take(task)
                : Backlog.of(Backlog.queueOf(pool)).takeLast(task, tracker);
    }

    static Advice.Exit poll(Invocation call) {
        return (task, thrown) -> drop(task, call.self());
    }

    /** Advice for the end of a {@code remove} that goes by identity. */
    static void removed(Invocation call) {
        drop(call.argument(0), call.self());
    }

    /** Advice for {@code remove}, which takes out the first element that is equal to its argument. */
    static Advice.@Nullable Exit remove(Invocation call) {
        Object wanted = call.argument(0);
        if (wanted == null || !holdsTasks(call.self())) {
            return null;
        }
        Object task = Arrays.stream(((Collection<?>) call.self()).toArray())
                .filter(wanted::equals)
                .findFirst()
                .orElse(wanted);
        return (removed, thrown) -> drop(Boolean.TRUE.equals(removed) ? task : null, call.self());
    }

    /** Advice for a method of {@code LinkedBlockingQueue} that may unlink elements. Their tickets end once the queue's locks are free. */
    static Advice.Exit unlinking(Invocation call) {
        Unlinked unlinked = new Unlinked(new ArrayList<>());
        Scope removing = Scope.about(unlinked);
        return (result, thrown) -> {
            removing.close();
            unlinked.drops().forEach(Runnable::run);
        };
    }

    /** Advice for {@code LinkedBlockingQueue.unlink}, whose first argument is the node that holds the element. */
    static void unlink(Invocation call) {
        Unlinked unlinked = Scope.findInnermost(Unlinked.class);
        if (unlinked != null && holdsTasks(call.self())) {
            Object task = ITEM.apply(call.argument(0, Object.class));
            unlinked.drops().add(() -> drop(task, call.self()));
        }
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
            ticket.work.abandon(); // The task may carry an @Async method, which will not run either.
        }
    }
}
