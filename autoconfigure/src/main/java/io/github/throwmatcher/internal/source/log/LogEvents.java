package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.support.MaskedMessages;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.interceptor.SimpleAsyncUncaughtExceptionHandler;

/** Gives each exception that a {@link LogHook} has heard to the call or the test that the logging thread works for. */
final class LogEvents {

    /** Whatever this logger is given has passed the hook on {@code @Async} methods already. */
    private static final String OF_ASYNC_METHODS = SimpleAsyncUncaughtExceptionHandler.class.getName();

    /** Spring logs the error of a reactive {@code @Scheduled} method at WARN, although nothing has coped with it. */
    private static final String OF_SCHEDULED_METHODS =
            "org.springframework.scheduling.annotation.ScheduledAnnotationReactiveSupport";

    private LogEvents() {}

    /**
     * Nothing that goes wrong in here reaches the code that logs.
     *
     * @param outputs the text that each of the log's appenders makes of the exception
     */
    static void logged(String logger, boolean isError, Throwable exception, Supplier<List<String>> outputs) {
        try {
            Fate fate = isError || logger.equals(OF_SCHEDULED_METHODS) ? Fate.LOGGED : Fate.WARNED;
            if (Unowned.areHeard()) {
                MaskedMessages.compare(exception, orNone(outputs));
            }
            Capture owner = CurrentCapture.get();
            Capture listening = LogListener.nearestTo(owner);
            if (owner != null && listening != null) {
                // On its way to the test it passes the assertion in between, whose verdict may answer for it.
                (listening.isOfTest() ? owner : listening)
                        .unawaited("the logger " + logger)
                        .raise(exception, fate);
            } else {
                Unowned.raise(Raised.inBackground(exception, "the logger " + logger, fate));
            }
        } catch (RuntimeException | LinkageError failure) {
            mayHaveMissed(BlindSpot.ofBrokenHook("the log", failure));
        }
    }

    /** The exception that a log call is given as such, and those among its arguments, wherever they stand. */
    static List<Throwable> exceptionsIn(@Nullable Throwable thrown, @Nullable Object @Nullable [] arguments) {
        return Stream.concat(
                        Stream.ofNullable(thrown), Stream.ofNullable(arguments).flatMap(Arrays::stream))
                .filter(Throwable.class::isInstance)
                .map(Throwable.class::cast)
                .toList();
    }

    private static List<String> orNone(Supplier<List<String>> outputs) {
        try {
            return outputs.get();
        } catch (Throwable unwritable) {
            return List.of(); // The log fails on this exception in the same way.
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
            LogListener hearing = capture.resources().get(LogListener.class);
            if (hearing != null) {
                hearing.missed(reason);
            }
        }
    }
}
