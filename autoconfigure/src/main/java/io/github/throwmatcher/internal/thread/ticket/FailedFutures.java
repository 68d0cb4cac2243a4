package io.github.throwmatcher.internal.thread.ticket;

import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.thread.handover.HandOver;
import io.github.throwmatcher.internal.thread.handover.Kind;
import io.github.throwmatcher.internal.thread.handover.WaitingRule;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;

/** Notes each exception that goes into a future, before anyone can read it, and each one that is taken out. */
public final class FailedFutures {

    private FailedFutures() {}

    /** A task that has been cancelled keeps no exception. */
    public static void ofTask(Invocation call) {
        if (ThreadTracker.current() != null && !((Future<?>) call.self()).isDone()) {
            ofFunction(call);
        }
    }

    public static void ofFunction(Invocation call) {
        TaskRun run = TaskRun.current();
        if (run != null && call.argument(0) instanceof Throwable exception) {
            raise(exception, run);
        } else {
            byHand(call);
        }
    }

    /** With no followed task around it, the future may be one that a library keeps for itself. */
    public static void byHand(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        if (tracker == null || !(call.argument(0) instanceof Throwable exception) || isCancellation(exception)) {
            return;
        }
        HandOver name = WaitingRule.judge(Kind.FUTURE, tracker.packages(), TaskRun.currentName());
        TaskRun run = TaskRun.current();
        if (name != null && run != null) {
            raise(exception, run);
        } else if (name != null && (tracker.noteInFuture(exception) || Reads.wasRead(exception))) {
            Reads.failInFuture(tracker.capture().unawaited(name), exception);
        }
    }

    /** From one stage to the next. That is news only where the first was a library's. */
    public static void passedOn(Invocation call) {
        TaskRun run = TaskRun.current();
        if (run != null
                && call.argument(0) instanceof Throwable exception
                && !isCancellation(exception)
                && !Reads.wasRead(exception)
                && run.ticket().tracker().noteInFuture(exception)) {
            Reads.failInFuture(run.ticket().work(), exception);
        }
    }

    public static void raise(Throwable exception, TaskRun run) {
        if (isCancellation(exception)) {
            return;
        }
        Ticket ticket = run.ticket();
        ticket.tracker().noteInFuture(exception);
        Reads.failInFuture(ticket.work(), exception);
        if (((HandOver) ticket.work().name()).hasRivals()) {
            Reads.note(exception);
        }
    }

    /** Advice for a method that throws or returns a future's exception. */
    public static Advice.Exit read(Invocation call) {
        return (result, thrown) -> {
            if ((thrown != null ? thrown : result) instanceof Throwable exception && !isOnlyWaiting()) {
                Reads.note(exception);
            }
        };
    }

    /** {@code invokeAll} waits for its tasks with {@code get}, and ignores what that throws. */
    private static boolean isOnlyWaiting() {
        return StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(frame -> !frame.getClassName().startsWith("java.util.concurrent."))
                        .takeWhile(frame -> frame.getClassName().startsWith("java.util.concurrent."))
                        .anyMatch(frame -> frame.getMethodName().equals("invokeAll")));
    }

    private static boolean isCancellation(Throwable exception) {
        return Wrappers.core(exception) instanceof CancellationException;
    }
}
