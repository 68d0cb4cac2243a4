package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.support.ByName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The logging libraries that really write this JVM's log. Others may be on the class path only as bridges.
 *
 * @param blindSpot why some or all of the log cannot be heard
 */
record LoggingLibraries(List<LogHook> hooks, @Nullable BlindSpot blindSpot) {

    private static final String LOGBACK = "ch.qos.logback.classic.LoggerContext";
    private static final String BRIDGE_TO_LOG4J = "org.apache.logging.slf4j.";
    private static final String FIX =
            "log with Logback or Log4j 2, as Boot's starters do, or leave logged exceptions out";

    static LoggingLibraries find() {
        try {
            String behindSlf4j = ByName.isPresent("org.slf4j.LoggerFactory")
                    ? Slf4j.provider().getClass().getName()
                    : null;
            List<LogHook> hooks = new ArrayList<>();
            if (LOGBACK.equals(behindSlf4j)) {
                hooks.add(LogbackHook.of(Slf4j.provider()));
                DebugLog.installed("the log", "in Logback");
            }
            if (ByName.isPresent("org.apache.logging.log4j.core.LoggerContext") && Log4jHook.isInUse()) {
                hooks.add(new Log4jHook());
                DebugLog.installed("the log", "in Log4j 2");
            }
            return new LoggingLibraries(hooks, blindSpotOf(hooks, behindSlf4j));
        } catch (RuntimeException | LinkageError failure) {
            return new LoggingLibraries(List.of(), BlindSpot.ofBrokenHook("the log", failure));
        }
    }

    private static @Nullable BlindSpot blindSpotOf(List<LogHook> hooks, @Nullable String behindSlf4j) {
        if (behindSlf4j != null && !behindSlf4j.equals(LOGBACK) && !behindSlf4j.startsWith(BRIDGE_TO_LOG4J)) {
            return new BlindSpot("the log cannot be heard, since SLF4J writes it to " + behindSlf4j, FIX);
        }
        if (hooks.isEmpty()) {
            return new BlindSpot("the log cannot be heard, since neither Logback nor Log4j 2 writes it", FIX);
        }
        return hooks.stream()
                .map(LogHook::weakness)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Asks SLF4J for its provider. This class is loaded only where SLF4J is present. */
    private static final class Slf4j {

        /** SLF4J holds this lock while it starts, and gives other threads a substitute meanwhile. */
        @SuppressWarnings("LockOnNonEnclosingClassLiteral")
        static Object provider() {
            synchronized (LoggerFactory.class) {
                return LoggerFactory.getILoggerFactory();
            }
        }
    }
}
