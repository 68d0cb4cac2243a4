package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.OwnThreads;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** The logger {@code io.github.throwmatcher}. At DEBUG it answers the question "why is my exception not seen?". */
public final class DebugLog {

    private static volatile @Nullable Log log;

    private DebugLog() {}

    public static void installed(String hook, String where) {
        say(() -> "Hooked " + hook + ": " + where);
    }

    public static void skipped(String hook, String why) {
        say(() -> "Did not hook " + hook + ": " + why);
    }

    public static void attaching() {
        say(() -> "Attaching the agent");
    }

    public static void notFollowed(Supplier<String> workAndWhy) {
        say(() -> "Not following " + workAndWhy.get());
    }

    public static void blindSpot(BlindSpot blindSpot) {
        say(() -> "Cannot see: " + blindSpot.reason());
    }

    static void work(String step, Object name) {
        say(() -> "Work " + step + ": " + name);
    }

    /** Only by its class: an exception's own methods are the application's code, and may do anything. */
    static void raised(Raised raised) {
        say(() -> "Raised " + raised.exception().getClass().getName() + " (" + raised.fate() + "): " + raised.source());
    }

    private static void say(Supplier<String> line) {
        Log logger = log != null ? log : findLogger();
        if (logger.isDebugEnabled()) {
            // What an appender hands to its own threads is no work of the test's.
            TrackedWork.NONE.run(() -> logger.debug(line.get()));
        }
    }

    private static Log findLogger() {
        try (Scope nobodys = TrackedWork.NONE.enter()) {
            Log found = OwnThreads.beyondStaticMocks(() -> LogFactory.getLog("io.github.throwmatcher"));
            log = found;
            return found;
        }
    }
}
