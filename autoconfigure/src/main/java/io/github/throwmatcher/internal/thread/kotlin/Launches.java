package io.github.throwmatcher.internal.thread.kotlin;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.thread.handover.Kind;
import io.github.throwmatcher.internal.thread.ticket.Reads;
import io.github.throwmatcher.internal.thread.ticket.TaskRun;
import io.github.throwmatcher.internal.thread.ticket.ThreadTracker;
import io.github.throwmatcher.internal.thread.ticket.Ticket;
import io.github.throwmatcher.internal.thread.ticket.Tickets;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import kotlin.coroutines.Continuation;
import kotlinx.coroutines.CompletedExceptionally;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Deferred;
import kotlinx.coroutines.Job;
import org.jspecify.annotations.Nullable;

/** Follows a coroutine from its start to its completion. A library's is not waited for, but takes the capture along. */
@SuppressWarnings("deprecation") // Kotlin's own classes are marked so for Kotlin's users.
final class Launches {

    private static final WeakIdentityMap<Object, Boolean> AWAITED = new WeakIdentityMap<>();

    private Launches() {}

    static void started(Invocation call) {
        if (call.argument(0) != CoroutineStart.LAZY) {
            startedLate(call);
        }
    }

    static void startedLate(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        if (tracker != null && Tickets.issue(call.self(), Kind.COROUTINE, tracker) == null) {
            Tickets.carry(call.self(), Kind.COROUTINE, tracker);
        }
    }

    static Advice.@Nullable Exit resume(Invocation call) {
        Job job = jobOf(call.self());
        while (job != null && Tickets.of(job) == null) {
            job = job.getParent(); // withContext and coroutineScope make jobs of their own.
        }
        Ticket ticket = job == null ? null : Tickets.of(job);
        return ticket == null ? null : TaskRun.step(ticket)::leave;
    }

    static void failed(Invocation call) {
        Ticket ticket = Tickets.of(call.self());
        if (ticket != null) {
            ticket.work().fail(call.argument(0, Throwable.class));
        }
    }

    /** The failure of an {@code async} stays in it, unless a parent coroutine has taken it. */
    static void completed(Invocation call) {
        Ticket ticket = Tickets.take(call.self());
        if (ticket == null) {
            return;
        }
        if (call.self() instanceof Deferred
                && call.argument(0) instanceof CompletedExceptionally failure
                && !failure.getHandled()
                && !(failure.cause instanceof CancellationException)) {
            Reads.failInFuture(ticket.work(), failure.cause);
            if (AWAITED.get(call.self()) != null) {
                Reads.note(failure.cause);
            }
        }
        ticket.work().end();
    }

    static void awaited(Invocation call) {
        Deferred<?> deferred = (Deferred<?>) call.self();
        AWAITED.computeIfAbsent(deferred, () -> true);
        Throwable failure = deferred.isCompleted() ? deferred.getCompletionExceptionOrNull() : null;
        if (failure != null) {
            Reads.note(failure);
        }
    }

    /** Inside {@code withTimeout} the job is another, and a long delay is cut short. */
    static void delay(Invocation call) {
        Job job = jobOf(call.argument(1, Object.class));
        Ticket ticket = job == null ? null : Tickets.of(job);
        if (ticket != null && !ticket.tracker().awaits(TimeUnit.MILLISECONDS.toNanos(call.argument(0, Long.class)))) {
            ticket.work().abandon();
        }
    }

    private static @Nullable Job jobOf(Object continuation) {
        return ((Continuation<?>) continuation).getContext().get(Job.Key);
    }
}
