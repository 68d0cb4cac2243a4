package io.github.throwmatcher.internal.thread.jdk;

import io.github.throwmatcher.internal.thread.handover.Kind;
import io.github.throwmatcher.internal.thread.ticket.TaskRun;
import io.github.throwmatcher.internal.thread.ticket.ThreadTracker;
import io.github.throwmatcher.internal.thread.ticket.Ticket;
import io.github.throwmatcher.internal.thread.ticket.Tickets;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import org.jspecify.annotations.Nullable;

/**
 * Follows a thread from {@code start} to its end. A subclass may override {@code run}, so that has no hook; the thread
 * finds its ticket when it first looks for its capture.
 */
public final class ThreadStarts {

    private ThreadStarts() {}

    static Advice.@Nullable Exit start(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Thread thread = (Thread) call.self();
        if (tracker == null || Mocks.mayBeStubbed(thread)) {
            return null;
        }
        Ticket ticket = Tickets.issue(thread, Kind.THREAD, tracker);
        if (ticket == null) {
            return null;
        }
        ticket.work().runsOn(thread);
        return ticket::cancelIfRefused;
    }

    /** The thread stays in its task until it ends. */
    public static void enterOwnTask() {
        Ticket ticket = Tickets.of(Thread.currentThread());
        if (ticket != null) {
            TaskRun.begin(ticket);
        }
    }

    static void end(Invocation call) {
        TaskRun.leaveAny();
        Tickets.cancel(call.self());
    }
}
