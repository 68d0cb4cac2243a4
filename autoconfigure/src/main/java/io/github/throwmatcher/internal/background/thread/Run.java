package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.capture.Capture;
import org.jspecify.annotations.Nullable;

/** A thread's stay in one part of a followed task. */
final class Run {

    private static final ThreadLocal<@Nullable Run> CURRENT = ThreadLocal.withInitial(Run::ofNewThread);

    private final Ticket ticket;
    private @Nullable Run outer;
    private @Nullable Capture outerCapture;

    private Run(Ticket ticket) {
        this.ticket = ticket;
    }

    /** Null also where the thread has since entered another call. */
    static @Nullable Run current() {
        Run run = CURRENT.get();
        Capture capture = run == null ? null : run.ticket.work().capture().ifOpen();
        return capture != null && capture.equals(Capture.current()) ? run : null;
    }

    /** For a ticket that has been taken. Leaving ends its part of the work. */
    static Run begin(Ticket ticket) {
        Run run = new Run(ticket);
        run.outer = CURRENT.get();
        run.outerCapture = ticket.work().enter();
        CURRENT.set(run);
        return run;
    }

    /** For a task that runs in several steps, and keeps its ticket in between. */
    static Run step(Ticket ticket) {
        ticket.work().addPart();
        return begin(ticket);
    }

    /** Advice for the method of a task that is the whole of its run. */
    static Advice.@Nullable Exit ofReceiver(Invocation call) {
        Ticket ticket = Tickets.take(call.self());
        return ticket == null ? null : begin(ticket)::leave;
    }

    /** Advice for a method that is told of an exception that nobody caught. */
    static void uncaught(Invocation call) {
        if (call.argument(0) instanceof Throwable exception) {
            fail(exception);
        }
    }

    static void fail(Throwable exception) {
        Run run = current();
        if (run != null) {
            run.ticket.work().fail(exception, false);
        }
    }

    /** Ends a pool's task, whose end no one method encloses. */
    static void leaveAny() {
        Run run = CURRENT.get();
        if (run != null && !run.runs(Thread.currentThread())) {
            run.leave(null, null);
        }
    }

    private static @Nullable Run ofNewThread() {
        Ticket ticket = Tickets.of(Thread.currentThread());
        return ticket == null ? null : new Run(ticket);
    }

    void leave(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown != null) {
            ticket.work().fail(thrown, false);
        }
        CURRENT.set(outer);
        Capture.restore(outerCapture);
        ticket.work().endPart();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean runs(Object task) {
        return ticket.task() == task;
    }

    Ticket ticket() {
        return ticket;
    }

    StackWalker.@Nullable StackFrame line() {
        return ((HandOver) ticket.work().name()).line();
    }
}
