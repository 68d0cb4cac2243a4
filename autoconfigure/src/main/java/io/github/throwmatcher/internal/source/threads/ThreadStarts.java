package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.support.Stacks;
import org.jspecify.annotations.Nullable;

/**
 * Follows a thread from {@code start} to its end. A subclass may override {@code run}, so that has no hook; the thread
 * finds its ticket when it first looks for its capture.
 */
final class ThreadStarts {

    private ThreadStarts() {}

    static Advice.@Nullable Exit start(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Thread thread = (Thread) call.self();
        if (tracker == null || Weaving.mayBeStubbed(thread)) {
            return null;
        }
        Ticket ticket = Tickets.issue(thread, Kind.THREAD, tracker);
        if (ticket == null) {
            return null;
        }
        ticket.work.runsOn(thread);
        return ticket::cancelIfRefused;
    }

    /** The thread stays in its task until it ends. */
    static void enterOwnTask() {
        Ticket ticket = Tickets.of(Thread.currentThread());
        if (ticket != null) {
            TaskRun.begin(ticket);
        }
    }

    static void end(Invocation call) {
        TaskRun.leaveAny();
        Tickets.cancel(Thread.currentThread());
    }

    /**
     * Closing its scopes is the last thing that a virtual thread does in which it may still wait for a lock. Advice around
     * its whole {@code run} could hang the JVM: at both ends of that, Java 21 keeps all other threads from loading classes.
     */
    static void scopesClosed(Invocation call) {
        if (Stacks.callerOf("popAll").equals("run")) {
            end(call);
        }
    }
}
