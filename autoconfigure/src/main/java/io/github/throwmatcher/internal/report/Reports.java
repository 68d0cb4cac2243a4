package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.bytecode.DroppedResult;
import io.github.throwmatcher.internal.context.Clue;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.RuleFacts;
import io.github.throwmatcher.internal.support.RunawayPatternException;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.internal.verdict.expected.RuleResult;
import io.github.throwmatcher.internal.verdict.expected.Sightings;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Words the failures of an assertion. Each way of failing has one method and one headline. */
public record Reports(Expectation expectation, Returned returned, Sightings sightings, ContextHooks context) {

    private static final String TIMED_OUT = "Timed out";
    private static final String INTERRUPTED = "Interrupted";
    private static final String UNCHECKABLE = "The rule could not be checked";
    private static final String OTHER_ORIGIN = "The exception came from another origin";

    public static Report neverClaimed(List<Raised> heldBack) {
        Raised first = heldBack.get(0);
        return new Report("An exception was held back for a matcher that never ran", LossReports.NOTHING)
                .subject(first.core(), first)
                .sightings("also", heldBack.stream().skip(1), heldBack.size() - 1L, Report.MOST_LISTED - 1)
                .fact("hint", "check the request with thrown(..), or take with(capturing()) off it");
    }

    public static Report neverApplied(Expectation expectation) {
        String fix = "give it to andExpect(..) or expectAll(..); in Kotlin's MockMvc DSL, write match(thrown(..))";
        return new Report("A matcher was created and never applied", expectation).fact("fix", fix);
    }

    public Report different(RuleResult checked, List<Throwable> later) {
        Report report = about("A different exception was thrown", checked);
        checked.unmet().forEach(unmet -> report.fact("unmet", unmet));
        String message = Throwables.messageOf(checked.subject());
        if (message != null && checked.refused() == null) {
            RuleFacts.Access.of(hints().rule())
                    .messageIfThatAloneDiffers(checked.subject())
                    .ifPresent(expected -> report.diff(expected, message));
        }
        listOthers(report, checked.raised(), later);
        listBehind(report, checked.raised());
        hints().forMismatch(checked.subject(), later).forEach(hint -> report.fact("hint", hint));
        return withHintsForAside(report);
    }

    public Report unwanted(RuleResult checked, List<Throwable> later) {
        return listBehind(listLater(about("An exception was thrown", checked), later), checked.raised());
    }

    public Report laterCrash(Raised crash, Throwable matched) {
        return about("The request crashed after the exception that matched", RuleResult.unchecked(crash))
                .fact("matched", Values.inFull(matched));
    }

    public Report dropped(DroppedResult dropped) {
        String reason =
                "Kotlin inferred Unit for the call, so the " + dropped.type() + " at its end was never waited for";
        return listSightings(new Report("The call's result was dropped", expectation)
                .fact("reason", reason)
                .fact("fix", "name a type: assertNothingThrown<Any> { … }"));
    }

    public Report otherOrigin(RuleResult checked) {
        return about(OTHER_ORIGIN, checked).fact("hint", hints().forOrigin(checked.raised()));
    }

    public Report nothingThrown(Capture capture, Outcome outcome, boolean onAnyThread) {
        for (Raised raised : sightings.aside()) {
            if (!CountingPolicy.isRecoverable(raised) && hints().wouldMatch(raised.exception())) {
                return otherOrigin(RuleResult.unchecked(raised));
            }
        }
        Report report = new Report("Nothing was thrown", expectation);
        if (returned.result() instanceof Answer request) {
            report.fact("request", Texts.clip(request.toString()));
        } else {
            report.fact("returned", Values.returned(returned, outcome));
        }
        if (returned.fromCall() && expectation.terms().allows(Origin.BACKGROUND)) {
            report.fact("followed", Texts.count(capture.followed(), "background task"));
        }
        listUnseen(report, onAnyThread);
        listSightings(report);
        hints().forNothing(returned, outcome, capture.followed()).forEach(hint -> report.fact("hint", hint));
        return listHints(report, capture);
    }

    void listUnseen(Report report, boolean onAnyThread) {
        if (returned.fromCall() && expectation.terms().allows(Origin.BACKGROUND)) {
            if (!onAnyThread) {
                report.fact("unseen", UnseenSource.THREADS.toString());
            }
            context.unseen().forEach(source -> report.fact("unseen", source.toString()));
        }
    }

    /** What the hooks have noticed that may explain a missing exception. */
    Report listHints(Report report, Capture capture) {
        capture.hints().forEach(hint -> report.fact("hint", hint));
        context.findings(Clue.Kind.PENDING).forEach(hint -> report.fact("hint", hint));
        return withHintsForAside(report);
    }

    public Report timedOut(Capture capture, Duration timeout, Settings settings) {
        Report report = new Report(TIMED_OUT + " after " + Values.duration(timeout), expectation);
        listSightings(listUnfinished(report, capture));
        if (expectation.terms().timeout() == null) {
            report.fact("timeout", Values.timeout(settings));
        }
        BlindSpot blindSpot = capture.blindSpot(); // The end of the work may be what was not seen.
        Result endless = capture.outcome() == null ? returned.result() : null;
        return blindSpot == null
                ? report.fact("fix", hints().forTimeout(endless, capture.unfinished()))
                : explain(report, blindSpot);
    }

    public Report clientTimedOut(Throwable timeout) {
        return new Report(TIMED_OUT + " in the test client", expectation)
                .causedBy(timeout)
                .fact("reason", Values.exception(timeout))
                .fact("fix", "raise that client's own timeout, or find out why the server does not answer");
    }

    public Report interrupted(Capture capture) {
        return listSightings(listUnfinished(new Report(INTERRUPTED + " while waiting", expectation), capture));
    }

    public Report interruptedCall(Raised raised) {
        return new Report(INTERRUPTED + " during the call", expectation)
                .subject(raised.core(), raised)
                .fact("hint", "an interrupt matches only a rule that names InterruptedException");
    }

    public Report unseen(BlindSpot blindSpot) {
        if (!(returned.result() instanceof Answer)) {
            return explain(new Report("The result failed without an exception", expectation), blindSpot);
        }
        Report report = new Report("The request could not be seen", expectation);
        return explain(report.fact("request", Texts.clip(String.valueOf(returned.result()))), blindSpot);
    }

    public Report unfollowed(BlindSpot blindSpot) {
        return listSightings(explain(new Report("Background work could not be followed", expectation), blindSpot));
    }

    public Report uncheckable(Raised raised, RunawayPatternException runaway) {
        return new Report(UNCHECKABLE, expectation)
                .subject(raised.core(), raised)
                .fact("reason", String.valueOf(runaway.getMessage()));
    }

    public Report uncheckable(RunawayPatternException runaway) {
        return listSightings(new Report(UNCHECKABLE, expectation)).fact("reason", String.valueOf(runaway.getMessage()));
    }

    private Report about(String headline, RuleResult checked) {
        return new Report(headline, expectation).subject(checked.subject(), checked.raised());
    }

    static Report explain(Report report, BlindSpot blindSpot) {
        return report.reason(blindSpot).fact("fix", blindSpot.fixInAssertion());
    }

    private void listOthers(Report report, Raised subject, List<Throwable> later) {
        listLater(report, later);
        if (subject.origin() == Origin.BACKGROUND) {
            report.sightings("also", sightings.kept().stream().skip(1), sightings.count() - 1, Report.MOST_LISTED - 1);
        }
    }

    /** Where the call or its result has failed, lists what a server or the background had raised by then. That is often the reason. */
    private Report listBehind(Report report, Raised subject) {
        List<Raised> others = sightings.aside().stream()
                .filter(raised -> subject.origin() != Origin.BACKGROUND
                        && !Wrappers.carries(subject.exception(), raised.exception()))
                .toList();
        return report.facts("behind", others.stream().map(Values::sighting), others.size(), Report.MOST_LISTED);
    }

    private static Report listLater(Report report, List<Throwable> later) {
        return report.facts("later", later.stream().map(Values::inFull), later.size(), Report.MOST_LISTED - 1);
    }

    private Report listSightings(Report report) {
        List<Raised> kept = sightings.kept();
        return report.causedBy(kept.isEmpty() ? null : kept.get(0).core())
                .sightings("seen", kept.stream(), sightings.count(), Report.MOST_LISTED);
    }

    private Report listUnfinished(Report report, Capture capture) {
        if (capture.outcome() == null) {
            report.fact("waiting", Texts.clip(returned.result() + ", which has not ended"));
        }
        return report.waitingFor(capture.unfinished());
    }

    private Report withHintsForAside(Report report) {
        if (sightings.aside().stream().anyMatch(Raised::inFuture)) {
            report.fact("hint", Hints.IN_FUTURE);
        }
        if (sightings.firstMiss() == null
                && sightings.aside().stream().anyMatch(raised -> raised.fate() == Fate.IN_ATTEMPT)) {
            report.fact("hint", Hints.IN_ATTEMPT);
        }
        return report;
    }

    private Hints hints() {
        ThrowRule<?> rule = Objects.requireNonNullElseGet(expectation.rule(), ThrowRule::anyException);
        return new Hints(rule, expectation.terms(), context);
    }
}
