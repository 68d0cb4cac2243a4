package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.capture.Capture;
import org.jspecify.annotations.Nullable;

/**
 * Follows a thread from {@code start} to its end. A subclass may override {@code run}, so that has no hook; the thread
 * finds its ticket when it first looks for its capture.
 */
final class ThreadStarts {

    private ThreadStarts() {}

    static Advice.@Nullable Exit start(Invocation call) {
        Following following = Following.current();
        Thread thread = (Thread) call.self();
        if (following == null || Mocks.mayBeStubbed(thread)) {
            return null;
        }
        Ticket ticket = Tickets.issue(thread, Kind.THREAD, following);
        if (ticket == null) {
            return null;
        }
        ticket.work().runsOn(thread);
        return ticket::cancelIfRefused;
    }

    static @Nullable Capture captureOfCurrent() {
        Ticket ticket = Tickets.of(Thread.currentThread());
        return ticket == null ? null : ticket.work().capture();
    }

    static void end(Invocation call) {
        Run.leaveAny();
        Tickets.cancel(call.self());
    }
}
