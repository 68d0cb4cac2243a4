package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.JdkAccess;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Stacks;
import java.util.Locale;
import java.util.concurrent.CountedCompleter;
import java.util.concurrent.Delayed;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows the tasks of a {@link ForkJoinPool}, the common one included. */
final class ForkJoins {

    private static final @Nullable Function<Object, @Nullable Object> PERIOD =
            Runtime.version().feature() >= 25
                    ? JdkAccess.field("DelayScheduler$ScheduledForkJoinTask", "nextDelay")
                    : null;

    private static final Function<Object, @Nullable Object> FACTORY = JdkAccess.field("ForkJoinPool", "factory");

    private ForkJoins() {}

    static Advice.@Nullable Exit submit(Invocation call) {
        Object task = call.argument(1) != null ? call.argument(1) : call.argument(0);
        return task == null || carriesVirtualThreads(call.self())
                ? null
                : Tickets.handOver(task, Kind.FORK_JOIN_TASK, ThreadTracker.current());
    }

    static Advice.@Nullable Exit fork(Invocation call) {
        return Tickets.handOver(call.self(), Kind.FORK_JOIN_TASK, ThreadTracker.current());
    }

    static Advice.@Nullable Exit schedule(Invocation call) {
        Delayed task = call.argument(0, Delayed.class);
        if (PERIOD == null
                || carriesVirtualThreads(call.self())
                || !Long.valueOf(0).equals(PERIOD.apply(task))) {
            return null;
        }
        Advice.Exit exit =
                Tickets.handOver(task, Kind.TIMER, ThreadTracker.forDelay(task.getDelay(TimeUnit.NANOSECONDS)));
        if (((Future<?>) task).isDone()) {
            // orTimeout schedules its timer last, so a quick answer may have cancelled that already.
            Tickets.cancel(task);
        }
        return exit;
    }

    static Advice.@Nullable Exit run(Invocation call) {
        if (Thread.currentThread().getClass().getName().equals("jdk.internal.misc.CarrierThread")) {
            return null;
        }
        Advice.Exit followed = Tickets.run(call);
        if (followed != null
                || !TrackedWork.threadHasOwner()
                || Stacks.callerOf("doExec").toLowerCase(Locale.ROOT).contains("invoke")) {
            return followed;
        }
        // A thread that waits for one task helps with others, and must not lend them its capture.
        return TrackedWork.NONE.enter()::leave;
    }

    static void failed(Invocation call) {
        TaskRun run = TaskRun.current();
        Object task = call.self();
        if (run == null || !run.runs(task) || !(call.argument(0) instanceof Throwable exception)) {
            return;
        }
        if (task.getClass().getName().equals("java.util.concurrent.ForkJoinTask$RunnableExecuteAction")) {
            run.ticket.work.fail(exception); // execute(..) hands out no future.
            return;
        }
        FutureFailure.in(task).raise(exception, run);
        if (task instanceof CountedCompleter) {
            // The root of a parallel stream answers for all its parts, with one exception.
            FutureFailure.in(task).markRead();
        }
    }

    private static boolean carriesVirtualThreads(Object pool) {
        Object factory = FACTORY.apply(pool);
        return factory == null || factory.getClass().getName().startsWith("java.lang.VirtualThread");
    }
}
