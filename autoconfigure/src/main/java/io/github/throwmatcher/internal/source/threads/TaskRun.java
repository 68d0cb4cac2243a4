package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import org.jspecify.annotations.Nullable;

/** The time in which a thread runs a followed task, or one step of it. */
final class TaskRun {

    final Ticket ticket;
    private final TrackedWork hold;
    private final Scope scope;

    private TaskRun(Ticket ticket, TrackedWork hold) {
        this.ticket = ticket;
        this.hold = hold;
        this.scope = hold.enter(this);
    }

    /** The followed task that the thread is running. Returns null also where the thread has since entered another call. */
    static @Nullable TaskRun current() {
        TaskRun run = Scope.find(TaskRun.class);
        return run != null && run.hold.sharesOwnerWithThread() ? run : null;
    }

    /** Begins to run a task whose ticket has been taken. Leaving ends its work. */
    static TaskRun begin(Ticket ticket) {
        return new TaskRun(ticket, ticket.work);
    }

    /** Begins one step of a task that runs in several, and keeps its ticket in between. */
    static TaskRun step(Ticket ticket) {
        return new TaskRun(ticket, ticket.work.part());
    }

    /** Advice for a method that is told of an exception that nobody caught. */
    static void uncaught(Invocation call) {
        TaskRun run = current();
        if (run != null && call.argument(0) instanceof Throwable exception) {
            run.crash(exception);
        }
    }

    /** Ends a pool's task, whose end no one method encloses. A thread's own task goes on until the thread ends. */
    static void leaveAny() {
        TaskRun run = Scope.find(TaskRun.class);
        if (run != null && !run.runs(Thread.currentThread())) {
            run.leave(null, null);
        }
    }

    /** The name of the followed task that this thread is running, if it is running one. */
    static @Nullable HandOver currentName() {
        TaskRun run = current();
        return run != null && run.hold.name() instanceof HandOver name ? name : null;
    }

    void leave(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown != null) {
            crash(thrown);
        }
        scope.close();
        hold.end();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean runs(Object task) {
        return ticket.task == task;
    }

    private void crash(Throwable exception) {
        hold.fail(exception);
        if (!(hold.name() instanceof HandOver)) {
            // The task only carries an @Async method. Its decorator has thrown, so that method may never run.
            hold.abandon();
        }
    }
}
