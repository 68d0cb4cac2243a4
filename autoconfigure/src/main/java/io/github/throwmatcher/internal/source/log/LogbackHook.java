package io.github.throwmatcher.internal.source.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import io.github.throwmatcher.internal.core.BlindSpot;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;
import org.springframework.util.ClassUtils;

/**
 * Hears Logback through a turbo filter, which is asked about every call of every logger, on the thread that logs. An
 * appender would miss loggers that are not additive or are turned off.
 */
final class LogbackHook extends TurboFilter implements LogHook {

    /**
     * Whether Logback shows turbo filters a call of SLF4J's fluent API. Before 1.5.21 they learn only that somebody asked
     * about the level.
     */
    private static final boolean HEARS_FLUENT_CALLS =
            ClassUtils.hasMethod(TurboFilter.class, "decide", Logger.class, LoggingEvent.class);

    private final LoggerContext loggers;
    private volatile boolean wanted;
    private volatile @Nullable Thread resetting;

    private LogbackHook(LoggerContext loggers) {
        this.loggers = loggers;
        setName("throwmatcher");
    }

    static LogHook of(Object loggerFactory) {
        return new LogbackHook((LoggerContext) loggerFactory);
    }

    @Override
    public synchronized boolean isInPlace() {
        Thread other = resetting;
        return loggers.getTurboFilterList().indexOf(this) == 0
                || (wanted && other != null && !other.equals(Thread.currentThread()));
    }

    /** Puts the filter first in the list, since none is asked after one that accepts or denies. */
    @Override
    public synchronized void install() {
        remove();
        wanted = true;
        loggers.getTurboFilterList().add(0, this);
    }

    @Override
    public synchronized void remove() {
        wanted = false;
        resetting = null;
        loggers.getTurboFilterList().remove(this);
    }

    /**
     * Logback calls this as it clears its filters in a reset, and tells its listeners next. A listener that is added any
     * earlier would not last, since Boot stops the whole context first, which drops them all.
     */
    @Override
    public void stop() {
        resetting = Thread.currentThread();
        loggers.addListener(new AfterReset());
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            @Nullable Level level,
            @Nullable String format,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable exception) {
        if (level != null && level.levelInt >= Level.WARN_INT) {
            boolean isError = level.levelInt >= Level.ERROR_INT;
            Object last = arguments == null || arguments.length == 0 ? null : arguments[arguments.length - 1];
            Object withStackTrace = exception != null ? exception : last;
            for (Throwable logged : LogEvents.exceptionsIn(exception, arguments)) {
                Supplier<List<String>> outputs =
                        () -> LogbackOutputs.of(logger, level, logged, logged == withStackTrace);
                LogEvents.logged(logger.getName(), isError, logged, outputs);
            }
            if (isError && format == null && exception == null) {
                askedAboutErrors(logger);
            }
        }
        return FilterReply.NEUTRAL;
    }

    private static void askedAboutErrors(Logger logger) {
        if (logger.getEffectiveLevel().levelInt > Level.ERROR_INT) {
            LogEvents.refusedAnError(logger.getName());
        } else if (!HEARS_FLUENT_CALLS && isFluentCall()) {
            LogEvents.mayHaveMissed(new BlindSpot(
                    "this version of Logback shows no filter what " + logger.getName() + " logs through atError()",
                    "use Logback 1.5.21 or later"));
        }
    }

    private static boolean isFluentCall() {
        return StackWalker.getInstance()
                .walk(frames ->
                        frames.limit(10).anyMatch(frame -> frame.getMethodName().matches("atError|atLevel")));
    }

    private final class AfterReset implements LoggerContextListener {

        @Override
        public void onReset(LoggerContext context) {
            synchronized (LogbackHook.this) {
                if (wanted) {
                    install();
                }
            }
        }

        @Override
        public boolean isResetResistant() {
            return false;
        }

        @Override
        public void onStart(LoggerContext context) {}

        @Override
        public void onStop(LoggerContext context) {}

        @Override
        public void onLevelChange(Logger logger, Level level) {}
    }
}
