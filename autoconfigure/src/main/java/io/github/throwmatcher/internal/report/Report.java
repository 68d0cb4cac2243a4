package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.OwnClasses;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Sightings;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** A headline and labelled facts. */
public final class Report {

    static final int MOST_LISTED = Sightings.MOST_KEPT;

    /** A value's further lines stand below its first. */
    private static final String CONTINUATION = "\n" + " ".repeat("  expected : ".length());

    /** The libraries that, with the starter itself, lie between the test's own line and the place where the failure is built. */
    private static final Pattern MACHINERY = Pattern.compile("(org\\.springframework\\.test|org\\.assertj|java)\\..*");

    private final StringBuilder text;
    private String expected;
    private final Set<Throwable> shown = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private String actual;
    private @Nullable Throwable cause;

    Report(String headline, Expectation expectation) {
        this.text = new StringBuilder(headline);
        this.expected = expectation.toString();
        this.actual = headline;
        String description = expectation.terms().description();
        if (description != null) {
            fact("as", Texts.clip(description));
        }
        fact("expected", expected);
    }

    Report fact(String label, String value) {
        text.append("\n  %-8s : %s"
                .formatted(label, String.join(CONTINUATION, value.lines().toList())));
        return this;
    }

    Report reason(BlindSpot blindSpot) {
        fact("reason", blindSpot.reason());
        return blindSpot.unseen() == null ? this : fact("unseen", blindSpot.unseen());
    }

    /** Shows the first few values, and counts the rest of the {@code total}. */
    Report facts(String label, Stream<String> values, long total, int room) {
        values.limit(room).forEach(value -> fact(label, value));
        return total > room ? fact(label, "and " + (total - room) + " more") : this;
    }

    /** The exception that the report is about. */
    Report subject(Throwable exception, Raised raised) {
        actual = Values.exception(exception);
        causedBy(exception).fact("but was", actual);
        Values.causes(exception).forEach(cause -> fact("cause", cause));
        List<Throwable> members = Wrappers.membersOf(exception);
        facts("member", members.stream().map(Values::inFull), members.size(), MOST_LISTED);
        Values.violations(exception).forEach(violation -> fact("invalid", violation));
        return fact("from", Values.place(raised));
    }

    /** The two texts that an IDE compares. */
    void diff(String expectedText, String actualText) {
        expected = expectedText;
        actual = actualText;
    }

    /** Lists exceptions with their sources. */
    Report sightings(String label, Stream<Raised> raised, long total, int room) {
        List<Raised> listed = raised.limit(room).toList();
        listed.forEach(each -> shown.add(each.core()));
        return facts(label, listed.stream().map(Values::sighting), total, room);
    }

    /** Lists the work that has not ended. */
    Report waitingFor(List<UnfinishedWork> unfinished) {
        return facts("waiting", unfinished.stream().map(Values::work), unfinished.size(), MOST_LISTED);
    }

    /** The exceptions that the report names, without their wrappers. */
    public Set<Throwable> shown() {
        return shown;
    }

    Report causedBy(@Nullable Throwable exception) {
        cause = exception;
        if (exception != null) {
            shown.add(Wrappers.core(exception));
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    public AssertionError toError(StackTraceElement[] callSite) {
        AssertionError error = new AssertionFailedError(
                text.toString(), expected, actual, cause != null && Throwables.isPrintable(cause) ? cause : null);
        error.setStackTrace(Arrays.stream(callSite)
                .dropWhile(frame -> OwnClasses.isOwn(frame.getClassName())
                        || MACHINERY.matcher(frame.getClassName()).matches())
                .toArray(StackTraceElement[]::new));
        return error;
    }
}
