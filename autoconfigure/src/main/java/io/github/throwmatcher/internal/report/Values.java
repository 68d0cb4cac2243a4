package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Violation;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.rule.Origin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** Puts values into a report. Nothing here throws, whatever a value's own methods do. */
final class Values {

    private static final int MOST_VIOLATIONS = 25;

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

    /** One line for each violation that the exception or a cause has. */
    static List<String> violations(Throwable exception) {
        List<Violation> all = violationsIn(exception);
        List<String> lines = new ArrayList<>();
        all.stream().limit(MOST_VIOLATIONS).forEach(violation -> lines.add(plain(violation)));
        if (all.size() > MOST_VIOLATIONS) {
            lines.add("and " + (all.size() - MOST_VIOLATIONS) + " more");
        }
        return lines;
    }

    static List<Violation> violationsIn(Throwable exception) {
        try {
            return Violation.allIn(exception);
        } catch (RuntimeException | LinkageError unreadable) {
            return List.of();
        }
    }

    /** Writes a fact that has a whole exception in it: the text, and below that the exception's members and its violations. */
    private static String withViolations(String text, Throwable exception) {
        StringJoiner lines = new StringJoiner("\n").add(text);
        Wrappers.membersOf(Wrappers.core(exception)).stream()
                .limit(Report.MOST_LISTED)
                .forEach(member -> lines.add("member: " + exception(member)));
        violations(exception).forEach(violation -> lines.add("invalid: " + violation));
        return lines.toString();
    }

    /** As {@link #exception}, without wrappers and with its violations. */
    static String inFull(Throwable exception) {
        return withViolations(exception(Wrappers.core(exception)), exception);
    }

    /** The chain down to its root. Of a long one, the middle is left out. */
    static List<String> causes(Throwable exception) {
        List<Throwable> chain = Wrappers.chain(exception).stream().skip(1).toList();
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

    static String place(Raised raised) {
        String thread =
                raised.thread() == null || raised.origin() == Origin.CALL ? "" : ", on thread " + raised.thread();
        return plain(raised.source()) + thread + raised.fate().remark();
    }

    static String sighting(Raised raised) {
        return withViolations(exception(raised.core()) + ", from " + place(raised), raised.exception());
    }

    static String work(UnfinishedWork work) {
        String cause = likelyCause(work);
        return plain(work.name()) + (cause != null ? "\n" + cause : ", " + state(work));
    }

    /** Why the work has not ended, as far as that is known. */
    static String whyUnfinished(UnfinishedWork work) {
        return Objects.requireNonNullElse(likelyCause(work), work.thread() != null ? "still running" : state(work));
    }

    private static @Nullable String likelyCause(UnfinishedWork work) {
        return work.name() instanceof UnfinishedWork.Explained name ? name.likelyCause() : null;
    }

    private static String state(UnfinishedWork work) {
        if (work.thread() != null) {
            return "still running on thread " + work.thread();
        }
        return work.started() ? "which has begun, and now waits without a thread" : "which never started";
    }

    static String returned(Returned returned, Outcome outcome) {
        if (outcome instanceof Outcome.Completed completed) {
            return value(completed.value()) + ", from " + returned.result();
        }
        if (outcome instanceof Outcome.Drained drained) {
            return (drained.items() == 1 ? value(drained.value()) : Texts.count(drained.items(), "item")) + ", from "
                    + returned.result();
        }
        return returned.hasValue() ? value(returned.value()) : "nothing";
    }

    /** As in a properties file: {@code 10s}, {@code 0.25s}. */
    static String duration(Duration duration) {
        return duration.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
    }

    /** Says where the timeout came from. A bare number is the usual reason for one that is shorter than expected. */
    static String timeout(Settings settings) {
        String written = settings.timeoutAsWritten();
        if (written == null) {
            return "the default of throwmatcher.timeout";
        }
        return "set by throwmatcher.timeout=" + written
                + (written.strip().matches("\\d+") ? ", which without a unit is milliseconds" : "");
    }

    private static String value(@Nullable Object value) {
        return value instanceof String ? '"' + plain(value) + '"' : plain(value);
    }

    static String plain(@Nullable Object value) {
        try {
            return Texts.clip(ObjectUtils.nullSafeToString(value));
        } catch (Throwable unprintable) {
            return ObjectUtils.nullSafeClassName(value) + ", whose toString() threw "
                    + unprintable.getClass().getName();
        }
    }
}
