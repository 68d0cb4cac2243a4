package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.jvm.internal.CoroutineStackFrame;
import kotlinx.coroutines.CompletedExceptionally;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Deferred;
import kotlinx.coroutines.Job;
import org.jspecify.annotations.Nullable;

/** Follows a coroutine from its start to its completion. A library's is not waited for, but takes the capture along. */
@SuppressWarnings("deprecation") // Kotlin's own classes are marked so for Kotlin's users.
public final class CoroutineHooks {

    private static final String COROUTINES = "kotlinx.coroutines.";

    private CoroutineHooks() {}

    /** Lists where a coroutine starts, goes on and ends, whichever dispatcher it has. */
    public static void list(Table table) {
        table.in(COROUTINES, "AbstractCoroutine")
                .on("start/3", CoroutineHooks::started)
                .after("onCompletionInternal", CoroutineHooks::completed);
        table.in(COROUTINES, "LazyStandaloneCoroutine LazyDeferredCoroutine")
                .on("onStart", CoroutineHooks::startedLate);
        table.in("kotlin.coroutines.jvm.internal.", "BaseContinuationImpl")
                .around("resumeWith", CoroutineHooks::resume);
        table.in(COROUTINES, "StandaloneCoroutine").on("handleJobException", CoroutineHooks::failed);
        table.in(COROUTINES, "DeferredCoroutine").on("await getCompleted", CoroutineHooks::awaited);
        table.in(COROUTINES, "AwaitKt").on("awaitAll", CoroutineHooks::allAwaited);
        table.in(COROUTINES, "DelayKt").on("delay", CoroutineHooks::delay);
    }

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
        Ticket ticket = ticketAbove(jobOf(call.self()));
        // Under NonCancellable a job has no parent, so only the chain of callers leads back to the coroutine.
        for (CoroutineStackFrame caller = (CoroutineStackFrame) call.self();
                ticket == null && caller != null;
                caller = caller.getCallerFrame()) {
            if (caller instanceof Job && caller.getCallerFrame() instanceof Continuation<?> suspended) {
                ticket = ticketAbove(jobOf(suspended));
            }
        }
        return ticket == null || CallElement.overrides(ticket.work, ((Continuation<?>) call.self()).getContext())
                ? null
                : TaskRun.step(ticket)::leave;
    }

    /** {@code withContext} and {@code coroutineScope} make jobs of their own. */
    private static @Nullable Ticket ticketAbove(@Nullable Job innermost) {
        Job job = innermost;
        while (job != null && Tickets.of(job) == null) {
            job = job.getParent();
        }
        return job == null ? null : Tickets.of(job);
    }

    static void failed(Invocation call) {
        Ticket ticket = Tickets.of(call.self());
        if (ticket != null) {
            ticket.work.fail(call.argument(0, Throwable.class));
        }
    }

    /** The failure of an {@code async} or a {@code future} stays in it, unless a parent coroutine has taken it. */
    static void completed(Invocation call) {
        Ticket ticket = Tickets.take(call.self());
        if (ticket == null) {
            return;
        }
        if (call.argument(0) instanceof CompletedExceptionally failure && !failure.getHandled()) {
            FutureFailure kept = whereKept(call.self(), failure.cause);
            if (kept != null) {
                kept.raise(failure.cause, ticket.work, ticket.tracker);
            }
        }
        ticket.work.end();
    }

    /** Returns null for a {@code launch}, which keeps no failure. */
    private static @Nullable FutureFailure whereKept(Object coroutine, Throwable exception) {
        if (coroutine.getClass().getName().equals("kotlinx.coroutines.future.CompletableFutureCoroutine")) {
            return CompletableFutures.failureOf(PrivateField.read(coroutine, "future"), exception);
        }
        return coroutine instanceof Deferred ? FutureFailure.in(coroutine) : null;
    }

    static void awaited(Invocation call) {
        FutureFailure.in(call.self()).markRead();
    }

    /** It takes an array or a collection. */
    static void allAwaited(Invocation call) {
        Object all = call.argument(0, Object.class);
        (all instanceof Collection<?> collection ? collection : Arrays.asList((Object[]) all))
                .forEach(deferred -> FutureFailure.in(deferred).markRead());
    }

    /** Inside {@code withTimeout} the job is another, and a long delay is cut short. */
    static void delay(Invocation call) {
        Job job = jobOf(call.argument(1, Object.class));
        Ticket ticket = job == null ? null : Tickets.of(job);
        if (ticket != null && !ticket.tracker.awaits(TimeUnit.MILLISECONDS.toNanos(call.argument(0, Long.class)))) {
            ticket.work.abandon();
        }
    }

    private static @Nullable Job jobOf(Object continuation) {
        return ((Continuation<?>) continuation).getContext().get(Job.Key);
    }
}
