package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.capture.UnfinishedWork;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.context.settings.Settings;
import io.github.throwmatcher.internal.result.Returned;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** Puts values into a report. Nothing here throws, whatever a value's own methods do. */
final class Values {

    private static final int MOST_CHARACTERS = 2_000;
    private static final int MOST_LINKS = 1_000;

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

    /** The chain down to its root. Of a long one, the middle is left out. */
    static List<String> causes(Throwable exception) {
        List<Throwable> chain = new ArrayList<>();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(exception);
        try {
            for (Throwable cause = exception.getCause();
                    cause != null && chain.size() < MOST_LINKS && seen.add(cause);
                    cause = cause.getCause()) {
                chain.add(cause);
            }
        } catch (Throwable unreadable) {
            // What has been read is still worth showing.
        }
        if (chain.size() <= Report.MOST_LISTED) {
            return chain.stream().map(Values::exception).toList();
        }
        int first = Report.MOST_LISTED - 2;
        List<String> shown = new ArrayList<>();
        chain.subList(0, first).forEach(cause -> shown.add(exception(cause)));
        shown.add("and " + (chain.size() - first - 1) + " more");
        shown.add(exception(chain.get(chain.size() - 1)));
        return shown;
    }

    /** The exception's class or, where source code could not name that, the nearest superclass that it could. */
    static Class<?> nameableType(Throwable exception) {
        Class<?> type = exception.getClass();
        while (type.getCanonicalName() == null || Modifier.isPrivate(type.getModifiers())) {
            type = type.getSuperclass();
        }
        return type;
    }

    static String place(Raised raised) {
        String thread = raised.thread() == null ? "" : ", on thread " + raised.thread();
        return plain(raised.source())
                + thread
                + switch (raised.fate()) {
                    case IN_FUTURE -> ", into a future";
                    case UNREAD -> ", into a future that nobody has read";
                    case IN_ATTEMPT -> ", in one attempt";
                    default -> "";
                };
    }

    static String source(Raised raised) {
        return plain(raised.source());
    }

    static String sighting(Raised raised) {
        return exception(Wrappers.core(raised.exception())) + ", from " + place(raised);
    }

    static String work(UnfinishedWork work) {
        String cause = work.name() instanceof UnfinishedWork.Explained name ? name.likelyCause() : null;
        if (cause != null) {
            return plain(work.name()) + "\n" + cause;
        }
        if (work.thread() != null) {
            return plain(work.name()) + ", still running on thread " + work.thread();
        }
        return plain(work.name())
                + (work.started() ? ", which has begun, and now waits without a thread" : ", which never started");
    }

    static String returned(Returned returned, Outcome outcome) {
        if (outcome instanceof Outcome.Completed completed) {
            return value(completed.value()) + ", from " + returned.result();
        }
        if (outcome instanceof Outcome.Drained drained) {
            return (drained.items() == 1 ? value(drained.value()) : count(drained.items(), "item")) + ", from "
                    + returned.result();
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

    /** Where the timeout came from. A bare number is the usual reason for one that is shorter than expected. */
    static String timeout(Settings settings) {
        String written = settings.timeoutAsWritten();
        if (written == null) {
            return "the default of throwmatcher.timeout";
        }
        return "set by throwmatcher.timeout=" + written
                + (written.strip().matches("\\d+") ? ", which without a unit is milliseconds" : "");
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
