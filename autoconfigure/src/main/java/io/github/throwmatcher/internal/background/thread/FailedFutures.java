package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.capture.Reads;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;

/** Notes each exception that goes into a future, before anyone can read it, and each one that is taken out. */
final class FailedFutures {

    private FailedFutures() {}

    /** A task that has been cancelled keeps no exception. */
    static void ofTask(Invocation call) {
        if (Following.current() != null && !((Future<?>) call.self()).isDone()) {
            ofFunction(call);
        }
    }

    static void ofFunction(Invocation call) {
        Run run = Run.current();
        if (run != null && call.argument(0) instanceof Throwable exception) {
            raise(exception, run);
        } else {
            byHand(call);
        }
    }

    /** With no followed task around it, the future may be one that a library keeps for itself. */
    static void byHand(Invocation call) {
        Following following = Following.current();
        if (following == null || !(call.argument(0) instanceof Throwable exception) || isCancellation(exception)) {
            return;
        }
        HandOver name = WaitingRule.judge(Kind.FUTURE, following);
        Run run = Run.current();
        if (name != null && run != null) {
            raise(exception, run);
        } else if (name != null && (following.noteInFuture(exception) || Reads.wasRead(exception))) {
            Work.unawaited(following.capture(), name).fail(exception, true);
        }
    }

    /** From one stage to the next. That is news only where the first was a library's. */
    static void passedOn(Invocation call) {
        Run run = Run.current();
        if (run != null
                && call.argument(0) instanceof Throwable exception
                && !isCancellation(exception)
                && !Reads.wasRead(exception)
                && run.ticket().following().noteInFuture(exception)) {
            run.ticket().work().fail(exception, true);
        }
    }

    static void raise(Throwable exception, Run run) {
        if (isCancellation(exception)) {
            return;
        }
        Ticket ticket = run.ticket();
        ticket.following().noteInFuture(exception);
        ticket.work().fail(exception, true);
        if (((HandOver) ticket.work().name()).hasRivals()) {
            Reads.note(exception);
        }
    }

    /** Advice for a method that throws or returns a future's exception. */
    static Advice.Exit read(Invocation call) {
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
