package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.UnfinishedWork;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.expectation.Expectation;
import io.github.throwmatcher.internal.expectation.Terms;
import io.github.throwmatcher.internal.support.Wrappers;
import java.time.Duration;
import java.util.List;
import org.springframework.util.ClassUtils;

/** The ways in which a test that is watched for lost exceptions fails. */
public final class LossReports {

    private static final Expectation NOTHING = Expectation.ofNothing(Terms.DEFAULT);

    private LossReports() {}

    /** Lists the first few of the total. */
    public static Report lost(List<Raised> first, long total, List<UnfinishedWork> unfinished) {
        Throwable cause = Wrappers.core(first.get(0).exception());
        String type = ClassUtils.getShortName(cause.getClass());
        Report report = new Report(total == 1 ? "An exception was lost" : total + " exceptions were lost", NOTHING)
                .causedBy(cause)
                .sightings("lost", first.stream(), total, Report.MOST_LISTED);
        return waiting(report, unfinished)
                .fact(
                        "fix",
                        "expect it with catchAndMatch(() -> ..., %s.class)\nor allow it with @AllowLostExceptions(%s.class)"
                                .formatted(type, type));
    }

    public static Report timedOut(Duration timeout, List<UnfinishedWork> unfinished) {
        return unfinished("Timed out after " + Values.duration(timeout), unfinished);
    }

    public static Report interrupted(List<UnfinishedWork> unfinished) {
        return unfinished("Interrupted while waiting", unfinished);
    }

    public static Report unfollowed(BlindSpot blindSpot) {
        return Reports.explain(new Report("Background work could not be followed", NOTHING), blindSpot)
                .fact("hint", "@AllowLostExceptions turns the check for lost exceptions off");
    }

    private static Report unfinished(String headline, List<UnfinishedWork> unfinished) {
        return waiting(new Report(headline, NOTHING), unfinished)
                .fact(
                        "fix",
                        "the test has ended, but its work has not, and may yet lose an exception\n"
                                + "end that work, raise throwmatcher.timeout, or turn the check off with @AllowLostExceptions");
    }

    private static Report waiting(Report report, List<UnfinishedWork> unfinished) {
        return report.facts("waiting", unfinished.stream().map(Values::work), unfinished.size(), Report.MOST_LISTED);
    }
}
