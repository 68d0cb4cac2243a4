package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.Timer;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Follows tasks that are scheduled to run once, and before the timeout. */
final class Timers {

    private static final Consumer<Object> WEAVE_RUN =
            Weaving.forImplementers(Timers::run, ClassUtils.getMethod(Runnable.class, "run"));

    /** The timer of each followed task. Its thread dies of an exception, and then runs no further task. */
    private static final WeakIdentityMap<Object, Timer> TIMERS = new WeakIdentityMap<>();

    /** Stands for every task that a pool has decorated. Cancelling one cancels a future inside it, which is out of reach. */
    private static final Object DECORATED = new Object();

    private Timers() {}

    static Advice.@Nullable Exit inPool(Invocation call) {
        RunnableScheduledFuture<?> task = call.argument(0, RunnableScheduledFuture.class);
        if (ThreadTracker.current() == null) {
            return null;
        }
        if (task.isPeriodic()) {
            leaveOutPeriodic();
            return null;
        }
        Pools.watch(call.self());
        long delay = task.getDelay(TimeUnit.NANOSECONDS);
        Ticket ticket = Tickets.issue(task, delay > 0 ? Kind.TIMER : Kind.POOL_TASK, ThreadTracker.forDelay(delay));
        if (ticket == null) {
            return null;
        }
        if (!(task instanceof FutureTask)) {
            Tickets.cancelWith(ticket, DECORATED);
        }
        return ticket::cancelIfRefused;
    }

    static Advice.@Nullable Exit inTimer(Invocation call) {
        Object task = call.argument(0);
        if (task == null) {
            return null;
        }
        if (call.argument(2, Long.class) != 0) {
            leaveOutPeriodic();
            return null;
        }
        long delay = TimeUnit.MILLISECONDS.toNanos(call.argument(1, Long.class) - System.currentTimeMillis());
        Ticket ticket = Tickets.issue(task, Kind.TIMER, ThreadTracker.forDelay(delay));
        if (ticket == null) {
            return null;
        }
        Timer timer = (Timer) call.self();
        WEAVE_RUN.accept(task);
        TIMERS.computeIfAbsent(task, () -> timer);
        Tickets.cancelWith(ticket, timer);
        return ticket::cancelIfRefused;
    }

    /** Advice for a {@code FutureTask} that has been cancelled. */
    static void cancelled(Invocation call) {
        Tickets.cancelled(call);
        Tickets.cancelledWith(DECORATED).stream()
                .filter(ticket -> ((Future<?>) ticket.task).isCancelled())
                .forEach(Ticket::cancel);
    }

    private static Advice.@Nullable Exit run(Invocation call) {
        Advice.Exit exit = Tickets.run(call);
        if (exit == null) {
            return null;
        }
        Timer timer = TIMERS.get(call.self());
        TIMERS.remove(call.self());
        return (result, thrown) -> {
            exit.leave(result, thrown);
            if (thrown != null && timer != null) {
                stop(timer);
            }
        };
    }

    /** The timer has been cancelled, or has died, so its tasks will not run. */
    static void stop(Object timer) {
        Tickets.cancelledWith(timer).forEach(Ticket::cancel);
    }

    /** It would never end. If the application has started it, that may be why nothing was thrown. */
    private static void leaveOutPeriodic() {
        ThreadTracker tracker = ThreadTracker.current();
        HandOver start = tracker == null ? null : WaitingRule.judge(Kind.TIMER, tracker.application, null, false);
        if (start != null) {
            TrackedWork.unawaited(start)
                    .hint("a periodic task or subscription is not followed: " + start
                            + "\ncall its body, or return its first items with take(..)");
        }
    }
}
