package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import java.util.List;

/** The ways in which a test that is watched for lost exceptions fails. */
public final class LossReports {

    static final Expectation NOTHING = Expectation.ofNothing(Terms.DEFAULT);

    private LossReports() {}

    public static Report timedOut(Settings settings, List<UnfinishedWork> unfinished) {
        Report report =
                new Report("Timed out after " + Values.duration(settings.timeout()), NOTHING).waitingFor(unfinished);
        withFix(settings.timeoutAsWritten() == null ? report : report.fact("timeout", Values.timeout(settings)));
        Hints.unfollowLine(settings, unfinished)
                .ifPresent(line -> report.fact("fix", "if that work is not meant to end, leave it out with " + line));
        return report;
    }

    public static Report interrupted(List<UnfinishedWork> unfinished) {
        return withFix(new Report("Interrupted while waiting", NOTHING).waitingFor(unfinished));
    }

    public static Report unfollowed(BlindSpot blindSpot) {
        return new Report("Background work could not be followed", NOTHING)
                .reason(blindSpot)
                .fact("fix", blindSpot.fix())
                .fact("hint", "@AllowLostExceptions turns the check for lost exceptions off");
    }

    private static Report withFix(Report unfinished) {
        return unfinished.fact("fix", """
                the test has ended, but its work has not, and may yet lose an exception
                end that work, raise throwmatcher.timeout, or turn the check off with @AllowLostExceptions
                with throwmatcher.unfinished-work=report, such work is only listed at the end of the run""");
    }
}
