package io.github.throwmatcher.testing;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.read.ListAppender;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Collects what is logged while it is open: level, category, text and exception, with Reactor's checkpoints. */
public final class LogLines implements AutoCloseable {

    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final ListAppender<ILoggingEvent> appender = new ListAppender<>() {
        @Override
        protected void append(ILoggingEvent event) {
            event.prepareForDeferredProcessing(); // The thread's name is otherwise read too late.
            super.append(event);
        }
    };

    public LogLines() {
        appender.start();
        root.addAppender(appender);
    }

    public List<String> lines() {
        return linesOfThreads(name -> true);
    }

    public List<String> linesOfThreads(Predicate<String> names) {
        return appender.list.stream()
                .filter(event -> names.test(event.getThreadName()))
                .map(event -> event.getLevel() + " " + event.getLoggerName() + " " + event.getFormattedMessage()
                        + describe(event.getThrowableProxy()))
                .toList();
    }

    @Override
    public void close() {
        root.detachAppender(appender);
    }

    private static String describe(IThrowableProxy exception) {
        if (exception == null) {
            return "";
        }
        return " | " + exception.getClassName() + ": " + exception.getMessage()
                + Arrays.stream(exception.getSuppressed())
                        .map(LogLines::describe)
                        .collect(Collectors.joining());
    }
}
