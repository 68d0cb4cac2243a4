package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.result.Returned;
import io.github.throwmatcher.internal.support.Wrappers;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** Puts values into a report. Nothing here throws, whatever a value's own methods do. */
final class Values {

    private static final int MOST_CHARACTERS = 2_000;

    private Values() {}

    static String exception(Throwable exception) {
        String name = exception.getClass().getName();
        try {
            String message = exception.getMessage();
            return message == null ? name + ", with no message" : name + ": " + value(message);
        } catch (Throwable unreadable) {
            return name + ", whose getMessage() threw " + unreadable.getClass().getName();
        }
    }

    static String place(Raised raised) {
        String thread = raised.thread() == null ? "" : ", on thread " + raised.thread();
        return plain(raised.source()) + thread + (raised.inFuture() ? ", into a future" : "");
    }

    static String sighting(Raised raised) {
        return exception(Wrappers.core(raised.exception())) + ", from " + place(raised);
    }

    static String work(Work work) {
        String thread = work.thread();
        return plain(work.name()) + (thread == null ? ", which never started" : ", still running on thread " + thread);
    }

    static String returned(Returned returned, Outcome outcome) {
        if (outcome instanceof Outcome.Completed completed) {
            return value(completed.value()) + ", from " + returned.result();
        }
        if (outcome instanceof Outcome.Drained drained) {
            return count(drained.items(), "item") + ", from " + returned.result();
        }
        return returned.hasValue() ? value(returned.value()) : "nothing";
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** As in a properties file: {@code 10s}, {@code 0.25s}. */
    static String duration(Duration duration) {
        return duration.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
    }

    static String clip(String text) {
        if (text.length() <= MOST_CHARACTERS) {
            return text;
        }
        return text.substring(0, MOST_CHARACTERS) + "... (" + count(text.length() - MOST_CHARACTERS, "more character")
                + ")";
    }

    private static String value(@Nullable Object value) {
        return value instanceof String ? '"' + plain(value) + '"' : plain(value);
    }

    private static String plain(@Nullable Object value) {
        try {
            return clip(ObjectUtils.nullSafeToString(value));
        } catch (Throwable unprintable) {
            return ObjectUtils.nullSafeClassName(value) + ", whose toString() threw "
                    + unprintable.getClass().getName();
        }
    }
}
