package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.Objects;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Follows the tasks of a {@link ThreadPoolExecutor}. */
final class Pools {

    static final Advice BEFORE_EXECUTE = Pools::beforeExecute;

    /** An override need not call the method that it overrides. */
    private static final Consumer<Object> WEAVE_OVERRIDE = Weaving.forImplementers(
            BEFORE_EXECUTE,
            Objects.requireNonNull(ReflectionUtils.findMethod(
                    ThreadPoolExecutor.class, "beforeExecute", Thread.class, Runnable.class)));

    /** An override that does call it comes to the advice twice. */
    private static final ThreadLocal<Boolean> BEGINNING = ThreadLocal.withInitial(() -> false);

    private Pools() {}

    static Advice.@Nullable Exit execute(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Object pool = call.self();
        Object task = call.argument(0);
        if (tracker == null || task == null || Weaving.mayBeStubbed(pool)) {
            return null;
        }
        watch(pool);
        Rejection rejection = Rejection.of(task);
        if (rejection != null || Tickets.of(task) != null) {
            // The task is counted already, and the pool's next worker must not be counted in its place.
            AnnouncedTask.take();
            return rejection == null ? null : rejection.retry(pool);
        }
        TrackedWork work = Tickets.startWork(Kind.POOL_TASK, tracker);
        return work == null ? null : Queues.enqueue(task, pool, work, tracker)::cancelIfRefused;
    }

    private static Advice.@Nullable Exit beforeExecute(Invocation call) {
        Object task = call.argument(1);
        Object queue = Backlog.QUEUE.apply(call.self());
        if (task == null || queue == null || BEGINNING.get()) {
            return null;
        }
        TaskRun.leaveAny();
        Ticket ticket = Queues.take(task, queue);
        if (ticket != null) {
            TaskRun.begin(ticket);
        }
        BEGINNING.set(true);
        return (result, thrown) -> BEGINNING.set(false);
    }

    static void betweenTasks(Invocation call) {
        TaskRun.leaveAny();
    }

    /** From now on the pool's workers, and whoever empties its queue, are watched. */
    static void watch(Object pool) {
        WEAVE_OVERRIDE.accept(pool);
        Backlog.of(Backlog.queueOf(pool));
    }
}
