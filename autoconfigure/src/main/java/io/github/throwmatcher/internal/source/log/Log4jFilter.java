package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.Result;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.core.filter.Filterable;
import org.apache.logging.log4j.core.filter.ThresholdFilter;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.message.SimpleMessage;
import org.jspecify.annotations.Nullable;

/** Passes on the exceptions that Log4j 2 shows it, and never has an opinion on what is written. */
final class Log4jFilter extends AbstractFilter {
    private final Supplier<Configuration> configuration;

    Log4jFilter(Supplier<Configuration> configuration) {
        this.configuration = configuration;
    }

    @Override
    public Result filter(LogEvent event) {
        Message message = event.getMessage();
        if (isHeard(event.getLevel()) && message != null) {
            Throwable thrown = event.getThrown() != null ? event.getThrown() : message.getThrowable();
            hear(String.valueOf(event.getLoggerName()), event.getLevel(), thrown, message.getParameters());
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
        return !isHeard(level) || message == null
                ? asked(logger, level, thrown)
                : asked(logger, level, thrown != null ? thrown : message.getThrowable(), message.getParameters());
    }

    @Override
    public Result filter(
            Logger logger, Level level, @Nullable Marker marker, @Nullable Object message, @Nullable Throwable thrown) {
        return asked(logger, level, thrown, new Object[] {message});
    }

    @Override
    public Result filter(
            Logger logger,
            Level level,
            @Nullable Marker marker,
            @Nullable String message,
            @Nullable Object @Nullable ... arguments) {
        Object last = arguments == null || arguments.length == 0 ? null : arguments[arguments.length - 1];
        return asked(logger, level, last instanceof Throwable thrown ? thrown : null, arguments);
    }

    private Result asked(
            Logger logger, Level level, @Nullable Throwable thrown, @Nullable Object @Nullable ... arguments) {
        if (isHeard(level)
                && !hear(logger.getName(), level, thrown, arguments)
                && isError(level)
                && !level.isMoreSpecificThan(logger.getLevel())) {
            LogEvents.refusedAnError(logger.getName());
        }
        return Result.NEUTRAL;
    }

    /** Returns whether the call has any exception. */
    @SuppressWarnings("ReferenceEquality")
    private boolean hear(
            String logger, Level level, @Nullable Throwable thrown, @Nullable Object @Nullable [] arguments) {
        List<Throwable> exceptions = LogEvents.exceptionsIn(thrown, arguments);
        exceptions.forEach(logged -> LogEvents.logged(
                logger, isError(level), logged, () -> outputs(logger, level, logged, logged == thrown)));
        return !exceptions.isEmpty();
    }

    /** What each appender's layout makes of the exception. An appender with a filter of its own may stop the event. */
    private List<String> outputs(String logger, Level level, Throwable exception, boolean withStackTrace) {
        LogEvent event = Log4jLogEvent.newBuilder()
                .setLoggerName(logger)
                .setLevel(level)
                .setMessage(new SimpleMessage(withStackTrace ? "" : exception.toString()))
                .setThrown(withStackTrace ? exception : null)
                .build();
        LoggerConfig own = configuration.get().getLoggerConfig(logger);
        if (!level.isMoreSpecificThan(own.getLevel())) {
            return List.of();
        }
        return Stream.iterate(own, Objects::nonNull, next -> next.isAdditive() ? next.getParent() : null)
                .flatMap(next -> next.getAppenders().values().stream())
                .filter(appender -> appender.getLayout() != null)
                .map(appender -> mayStop(appender)
                        ? ""
                        : new String(appender.getLayout().toByteArray(event), StandardCharsets.UTF_8))
                .toList();
    }

    private static boolean mayStop(Appender appender) {
        return appender instanceof Filterable filtered
                && filtered.hasFilter()
                && !(filtered.getFilter() instanceof ThresholdFilter);
    }

    private static boolean isHeard(@Nullable Level level) {
        return level != null && level.isMoreSpecificThan(Level.WARN);
    }

    private static boolean isError(Level level) {
        return level.isMoreSpecificThan(Level.ERROR);
    }
}
