package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.interceptor.SimpleAsyncUncaughtExceptionHandler;

/** Gives each exception that a {@link LogHook} has heard to the call or the test that the logging thread works for. */
final class LogEvents {

    /** Whatever this logger is given has passed the hook on {@code @Async} methods already. */
    private static final String OF_ASYNC_METHODS = SimpleAsyncUncaughtExceptionHandler.class.getName();

    private static volatile @Nullable Consumer<Raised> ofNobody;

    private LogEvents() {}

    static void sendUnownedTo(@Nullable Consumer<Raised> listener) {
        ofNobody = listener;
    }

    /** Nothing that goes wrong in here reaches the code that logs. */
    static void logged(String logger, boolean isError, Throwable exception) {
        try {
            Capture owner = CurrentCapture.get();
            Capture listening = Hearing.nearestTo(owner);
            Consumer<Raised> unowned = ofNobody;
            if (owner != null && listening != null) {
                // On its way to the test it passes the assertion in between, whose verdict may answer for it.
                (listening.isOfTest() ? owner : listening)
                        .unawaited(new Source(logger))
                        .raise(exception, isError ? Fate.LOGGED : Fate.WARNED);
            } else if (isError && unowned != null) {
                unowned.accept(Raised.inBackground(exception, new Source(logger), Fate.LOGGED));
            }
        } catch (RuntimeException | LinkageError failure) {
            mayHaveMissed(BlindSpot.ofBrokenHook("the log", failure));
        }
    }

    /** The code has asked whether this logger takes errors, and it does not. So the code keeps its exception to itself. */
    static void refusedAnError(String logger) {
        if (TrackedWork.threadHasOwner() && !logger.equals(OF_ASYNC_METHODS)) {
            mayHaveMissed(new BlindSpot(
                    "the logger " + logger + " is turned off, so an error that was meant for it could not be heard",
                    "set logging.level." + logger + "=error"));
        }
    }

    static void mayHaveMissed(BlindSpot reason) {
        for (Capture capture = CurrentCapture.get(); capture != null; capture = capture.enclosing()) {
            Hearing hearing = capture.resources().get(Hearing.class);
            if (hearing != null) {
                hearing.missed(reason);
            }
        }
    }

    private record Source(String logger) {

        @Override
        public String toString() {
            return "the logger " + logger;
        }
    }
}
