package io.github.throwmatcher.internal.source.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.LevelFilter;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.AsyncAppenderBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.AppenderAttachable;
import ch.qos.logback.core.spi.FilterReply;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Asks Logback's encoders what they make of an exception. Nothing is appended, and no filter that keeps a state is asked. */
final class LogbackOutputs {
    private LogbackOutputs() {}

    /** Returns one text for each appender that writes the event. The text is empty where a filter may stop it. */
    static List<String> of(Logger logger, Level level, Throwable exception, boolean withStackTrace) {
        LoggerContext loggers = logger.getLoggerContext();
        if (!level.isGreaterOrEqual(logger.getEffectiveLevel())
                || loggers.getTurboFilterList().size() > 1) {
            return List.of();
        }
        String message = withStackTrace ? "" : exception.toString();
        LoggingEvent event =
                new LoggingEvent(Logger.FQCN, logger, level, message, withStackTrace ? exception : null, null);
        List<String> outputs = new ArrayList<>();
        for (String name = logger.getName(); ; name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
            Logger next = name.isEmpty() ? loggers.getLogger(Logger.ROOT_LOGGER_NAME) : loggers.exists(name);
            if (next != null) {
                collect(next, event, outputs);
            }
            if (name.isEmpty() || (next != null && !next.isAdditive())) {
                return outputs;
            }
        }
    }

    private static void collect(AppenderAttachable<ILoggingEvent> owner, ILoggingEvent event, List<String> outputs) {
        owner.iteratorForAppenders().forEachRemaining(appender -> {
            List<Filter<ILoggingEvent>> filters = appender.getCopyOfAttachedFiltersList();
            if (!filters.stream()
                    .allMatch(filter -> filter instanceof ThresholdFilter || filter instanceof LevelFilter)) {
                outputs.add("");
            } else if (appender.getFilterChainDecision(event) == FilterReply.DENY) {
                return;
            } else if (appender instanceof AsyncAppenderBase<ILoggingEvent> queue) {
                collect(queue, event, outputs);
            } else if (appender instanceof OutputStreamAppender<ILoggingEvent> writer) {
                outputs.add(new String(writer.getEncoder().encode(event), StandardCharsets.UTF_8));
            }
        });
    }
}
