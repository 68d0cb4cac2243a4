package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Invocation;
import java.util.concurrent.TimeUnit;

/** Follows the tasks of {@code boundedElastic} where it runs each on a virtual thread of its own, and not in a pool. */
final class SchedulerTasks {

    private SchedulerTasks() {}

    /** The third argument is the period, which is negative for a task that runs once. */
    static void created(Invocation call) {
        if (call.argument(2, Long.class) < 0) {
            Tickets.issue(call.self(), Kind.POOL_TASK, ThreadTracker.current());
        }
    }

    static void delayed(Invocation call) {
        Ticket ticket = Tickets.of(call.self());
        long delay = call.argument(1, TimeUnit.class).toNanos(call.argument(0, Long.class));
        if (ticket != null && !ticket.tracker.awaits(delay)) {
            ticket.cancel();
        }
    }
}
