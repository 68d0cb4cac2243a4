package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.background.thread.weave.JdkAccess;
import io.github.throwmatcher.internal.capture.Work;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Follows the tasks of a {@link ThreadPoolExecutor}. */
final class Pools {

    private static final Function<Object, @Nullable Object> QUEUE = JdkAccess.field("ThreadPoolExecutor", "workQueue");

    /** An override need not call the method that it overrides. */
    private static final Consumer<Object> WEAVE_OVERRIDE = Threads.forImplementers(
            Pools::beforeExecute,
            Objects.requireNonNull(ReflectionUtils.findMethod(
                    ThreadPoolExecutor.class, "beforeExecute", Thread.class, Runnable.class)));

    /** An override that does call it comes to the advice twice. */
    private static final ThreadLocal<Boolean> BEGINNING = ThreadLocal.withInitial(() -> false);

    private Pools() {}

    static Advice.@Nullable Exit execute(Invocation call) {
        Following following = Following.current();
        Object pool = call.self();
        Object task = call.argument(0);
        if (following == null || task == null || Mocks.mayBeStubbed(pool)) {
            return null;
        }
        watch(pool);
        Rejection rejection = Rejection.of(task);
        if (rejection != null || Tickets.of(task) != null) {
            Claim.take(following); // The task is counted already, and the pool's next worker must not be in its place.
            return rejection == null ? null : rejection.retry(pool);
        }
        Work work = following.follow(Kind.POOL_TASK);
        return work == null ? null : enqueue(task, pool, work, following)::cancelIfRefused;
    }

    static Advice.@Nullable Exit beforeExecute(Invocation call) {
        Object task = call.argument(1);
        Object queue = QUEUE.apply(call.self());
        if (task == null || queue == null || BEGINNING.get()) {
            return null;
        }
        Run.leaveAny();
        Ticket ticket = take(task, queue);
        if (ticket != null) {
            Run.begin(ticket);
        }
        BEGINNING.set(true);
        return (result, thrown) -> BEGINNING.set(false);
    }

    static void betweenTasks(Invocation call) {
        Run.leaveAny();
    }

    /** From now on the pool's workers, and whoever empties its queue, are watched. */
    static void watch(Object pool) {
        WEAVE_OVERRIDE.accept(pool);
        Backlog.of(queueOf(pool));
    }

    static Ticket enqueue(Object task, Object pool, Work work, Following following) {
        return task instanceof Future
                ? Tickets.put(task, work, following)
                : Backlog.of(queueOf(pool)).add(task, work, following, pool);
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
    static @Nullable Ticket takeBack(Object task, Object pool, Following following) {
        return task instanceof Future
                ? Tickets.take(task)
                : Backlog.of(queueOf(pool)).takeLast(task, following);
    }

    /** From the field, since calling a spy would be an interaction. */
    static Collection<?> queueOf(Object pool) {
        return (Collection<?>) Objects.requireNonNull(QUEUE.apply(pool));
    }
}
