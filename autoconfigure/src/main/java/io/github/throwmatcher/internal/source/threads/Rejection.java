package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.Scope;
import org.jspecify.annotations.Nullable;

/** A followed task in the hands of a pool's rejection handler. It ends there, unless the handler puts it back. */
final class Rejection {

    private final Ticket ticket;
    private final Object pool;
    private boolean isRetrying;

    private Rejection(Ticket ticket, Object pool) {
        this.ticket = ticket;
        this.pool = pool;
    }

    static Advice.@Nullable Exit begin(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Ticket ticket = tracker == null ? null : Queues.takeBack(call.argument(0, Object.class), call.self(), tracker);
        if (ticket == null) {
            return null;
        }
        Rejection rejection = new Rejection(ticket, call.self());
        Scope handling = Scope.about(rejection);
        return (result, thrown) -> {
            handling.close();
            rejection.end(thrown);
        };
    }

    @SuppressWarnings("ReferenceEquality")
    static @Nullable Rejection of(@Nullable Object task) {
        Rejection rejection = Scope.find(Rejection.class);
        return rejection != null && !rejection.isRetrying && rejection.ticket.task == task ? rejection : null;
    }

    /** Advice for a queue, into which a handler may put the task itself. */
    @SuppressWarnings("ReferenceEquality")
    static Advice.@Nullable Exit requeue(Invocation call) {
        Rejection rejection = of(call.argument(0));
        return rejection != null && call.self() == Backlog.queueOf(rejection.pool)
                ? rejection.retry(rejection.pool)
                : null;
    }

    /** Gives the same work a new ticket, for the length of one attempt to get the task into a pool. */
    Advice.Exit retry(Object target) {

        Ticket again = Queues.enqueue(ticket.task, target, ticket.work.part(), ticket.tracker);
        isRetrying = true;
        return (accepted, thrown) -> {
            isRetrying = false;
            if (thrown != null || Boolean.FALSE.equals(accepted)) {
                again.cancel();
            }
        };
    }

    private void end(@Nullable Throwable thrown) {
        if (thrown != null) {
            ticket.work.forgive();
        }
        ticket.work.end();
    }
}
