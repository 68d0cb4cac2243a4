package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableScheduledFuture;
import org.jspecify.annotations.Nullable;

/** Notes each exception that goes into a {@link FutureTask}, or a library's future of that kind, and each look at one. */
final class FutureTasks {

    private FutureTasks() {}

    /** A task that has been cancelled keeps no exception. */
    static void failed(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        if (((Future<?>) call.self()).isDone() || !(call.argument(0) instanceof Throwable exception)) {
            return;
        }
        if (call.self() instanceof RunnableScheduledFuture<?> task && task.isPeriodic()) {
            // Like a line in the log, this is a second witness if the task's own handler has seen the exception.
            Unowned.raise(Raised.inBackground(exception, "a periodic task, which will not run again", Fate.LOGGED));
        } else if (tracker != null) {
            FutureFailure.in(call.self()).raiseForOwner(exception, tracker, true);
        }
    }

    /** Advice for a method that throws or returns the future's exception, or says that it has one. */
    static Advice.Exit read(Invocation call) {
        return (result, thrown) -> {
            Object shown = thrown != null ? thrown : result;
            boolean showsFailure = shown instanceof ExecutionException
                    || (thrown == null
                            && (result instanceof Throwable || Boolean.TRUE.equals(result) || isFailedState(result)));
            if (showsFailure && !isOnlyWaiting()) {
                FutureFailure.in(call.self()).markRead();
                if (shown instanceof Throwable exception) {
                    FutureFailure.in(Wrappers.core(exception)).markRead(); // For a future that hides this one.
                }
            }
        };
    }

    static boolean isFailedState(@Nullable Object state) {
        return state instanceof Enum<?> constant && constant.name().equals("FAILED");
    }

    /** {@code invokeAll} waits for its tasks with {@code get}, and ignores what that throws. */
    private static boolean isOnlyWaiting() {
        return StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(frame -> !frame.getClassName().startsWith("java.util.concurrent."))
                        .takeWhile(frame -> frame.getClassName().startsWith("java.util.concurrent."))
                        .anyMatch(frame -> frame.getMethodName().equals("invokeAll")));
    }
}
