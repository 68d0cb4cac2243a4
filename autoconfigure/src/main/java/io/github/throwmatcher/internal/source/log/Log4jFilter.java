package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.Result;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.message.Message;
import org.jspecify.annotations.Nullable;

/** Passes on the exceptions that Log4j 2 shows it, and never has an opinion on what is written. */
final class Log4jFilter extends AbstractFilter {

    @Override
    public Result filter(LogEvent event) {
        if (isHeard(event.getLevel())) {
            hear(event.getLoggerName(), event.getLevel(), thrownOf(event.getMessage(), event.getThrown()));
        }
        return Result.NEUTRAL;
    }

    @Override
    public Result filter(
            Logger logger,
            Level level,
            @Nullable Marker marker,
            @Nullable Message message,
            @Nullable Throwable thrown) {
        return isHeard(level) ? asked(logger, level, thrownOf(message, thrown)) : Result.NEUTRAL;
    }

    @Override
    public Result filter(
            Logger logger, Level level, @Nullable Marker marker, @Nullable Object message, @Nullable Throwable thrown) {
        return isHeard(level) ? asked(logger, level, thrown) : Result.NEUTRAL;
    }

    @Override
    public Result filter(
            Logger logger,
            Level level,
            @Nullable Marker marker,
            @Nullable String message,
            @Nullable Object @Nullable ... arguments) {
        Object last = arguments == null || arguments.length == 0 ? null : arguments[arguments.length - 1];
        return isHeard(level) ? asked(logger, level, last instanceof Throwable thrown ? thrown : null) : Result.NEUTRAL;
    }

    private static Result asked(Logger logger, Level level, @Nullable Throwable thrown) {
        if (thrown == null && isError(level) && !level.isMoreSpecificThan(logger.getLevel())) {
            LogEvents.refusedAnError(logger.getName());
        }
        hear(logger.getName(), level, thrown);
        return Result.NEUTRAL;
    }

    private static void hear(@Nullable String logger, Level level, @Nullable Throwable thrown) {
        if (thrown != null) {
            LogEvents.logged(String.valueOf(logger), isError(level), thrown);
        }
    }

    private static @Nullable Throwable thrownOf(@Nullable Message message, @Nullable Throwable thrown) {
        return thrown != null || message == null ? thrown : message.getThrowable();
    }

    private static boolean isHeard(@Nullable Level level) {
        return level != null && level.isMoreSpecificThan(Level.WARN);
    }

    private static boolean isError(Level level) {
        return level.isMoreSpecificThan(Level.ERROR);
    }
}
