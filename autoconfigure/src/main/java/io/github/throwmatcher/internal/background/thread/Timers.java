package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.Timer;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.support.DelegatingErrorHandlingRunnable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ErrorHandler;

/** Follows tasks that are scheduled to run once, and before the timeout. */
final class Timers {

    private static final Consumer<Object> WEAVE_RUN =
            Threads.forImplementers(Timers::run, ClassUtils.getMethod(Runnable.class, "run"));

    /** The timer of each followed task. Its thread dies of an exception, and then runs no further task. */
    private static final WeakIdentityMap<Object, Timer> TIMERS = new WeakIdentityMap<>();

    private static final WeakIdentityMap<Object, Boolean> STOPPED = new WeakIdentityMap<>();

    private Timers() {}

    static Advice.@Nullable Exit inPool(Invocation call) {
        RunnableScheduledFuture<?> task = call.argument(0, RunnableScheduledFuture.class);
        if (Following.current() == null || task.isPeriodic()) {
            return null;
        }
        Pools.watch(call.self());
        long delay = task.getDelay(TimeUnit.NANOSECONDS);
        Ticket ticket = Tickets.issue(task, delay > 0 ? Kind.TIMER : Kind.POOL_TASK, Following.forDelay(delay));
        if (ticket == null) {
            return null;
        }
        if (!(task instanceof FutureTask)) {
            Tickets.cancelWhen(ticket, task::isCancelled); // The pool has decorated it.
        }
        return ticket::cancelIfRefused;
    }

    static Advice.@Nullable Exit inTimer(Invocation call) {
        Object task = call.argument(0);
        if (task == null || call.argument(2, Long.class) != 0) {
            return null;
        }
        long delay = TimeUnit.MILLISECONDS.toNanos(call.argument(1, Long.class) - System.currentTimeMillis());
        Ticket ticket = Tickets.issue(task, Kind.TIMER, Following.forDelay(delay));
        if (ticket == null) {
            return null;
        }
        Timer timer = (Timer) call.self();
        WEAVE_RUN.accept(task);
        TIMERS.computeIfAbsent(task, () -> timer);
        Tickets.cancelWhen(ticket, () -> STOPPED.get(timer) != null);
        return ticket::cancelIfRefused;
    }

    static void stopped(Invocation call) {
        stop(call.self());
    }

    /** A {@code TaskScheduler}'s error handler is often a lambda, which cannot be woven. */
    static void withErrorHandler(Invocation call) {
        if (Following.current() != null && call.argument(1) instanceof ErrorHandler own) {
            ErrorHandler noting = failure -> {
                own.handleError(failure); // If it throws, the exception is seen wherever it goes next.
                Run.fail(failure);
            };
            PrivateField.of(DelegatingErrorHandlingRunnable.class, "errorHandler")
                    .set(call.self(), noting);
        }
    }

    /** The third argument is the period, which is negative for a task that runs once. */
    static void inReactor(Invocation call) {
        if (call.argument(2, Long.class) < 0) {
            Tickets.issue(call.self(), Kind.POOL_TASK, Following.current());
        }
    }

    static void delayedInReactor(Invocation call) {
        Ticket ticket = Tickets.of(call.self());
        long delay = call.argument(1, TimeUnit.class).toNanos(call.argument(0, Long.class));
        if (ticket != null && !ticket.following().awaits(delay)) {
            ticket.cancel();
        }
    }

    private static Advice.@Nullable Exit run(Invocation call) {
        Advice.Exit exit = Run.ofReceiver(call);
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

    private static void stop(Object timer) {
        STOPPED.computeIfAbsent(timer, () -> true);
        Tickets.cancelThoseDue();
    }
}
