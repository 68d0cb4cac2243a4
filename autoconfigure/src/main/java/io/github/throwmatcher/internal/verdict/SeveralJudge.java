package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.report.TallyReport;
import io.github.throwmatcher.internal.source.Clients;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.AbortedWait;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.internal.verdict.expected.RuleResult;
import io.github.throwmatcher.internal.verdict.expected.Tally;
import io.github.throwmatcher.rule.Origin;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides an assertion that has several rules. No exception decides by itself, so this waits for the result and all the work. */
final class SeveralJudge implements Judging {

    private final Expectation expectation;
    private final Reach reach;
    private final Leftovers leftovers;
    private final Candidates candidates;

    /** Takes all the rules as one, for the endings that no pairing can change: an interrupt, a request that was not seen. */
    private final Judge asOne;

    private volatile @Nullable Result result;
    private boolean hasOutcome;

    SeveralJudge(Expectation expectation, ContextHooks context, Reach reach) {
        this.expectation = expectation;
        this.reach = reach;
        this.candidates = new Candidates(expectation);
        this.asOne = new Judge(expectation, context, reach);
        this.leftovers = asOne.leftovers();
    }

    @Override
    public @Nullable Verdict callThrew(Throwable thrown, Capture capture) {
        Throwable core = Wrappers.core(thrown);
        if (core instanceof InterruptedException
                || Judge.isTestSignal(core)
                || AbortedWait.isTestClientGivingUp(core)) {
            Verdict verdict = asOne.callThrew(thrown, capture);
            if (!(verdict instanceof Verdict.Passed)) {
                return verdict;
            }
        }
        addDirect(Raised.byCall(thrown), capture);
        return null;
    }

    @Override
    public void returned(Returned value) {
        result = value.result();
        asOne.returned(value);
    }

    @Override
    public void resultBrought(Result response) {
        result = response;
        asOne.resultBrought(response);
    }

    @Override
    public @Nullable Verdict consider(Capture capture) {
        Outcome outcome = capture.outcome();
        if (outcome == null) {
            return null;
        }
        Verdict unseen = hasOutcome ? null : take(outcome, capture);
        hasOutcome = true;
        if (unseen != null || (!takeProgress(capture) && expectation.terms().allows(Origin.BACKGROUND))) {
            return unseen;
        }
        Result awaited = outcome instanceof Outcome.NotAwaited || outcome instanceof Outcome.Failed ? null : result;
        Verdict stillRunning = awaited == null ? null : take(awaited.lateFailure(), capture);
        return stillRunning != null ? stillRunning : tally(capture);
    }

    @Override
    public Verdict timedOut(Capture capture, Duration timeout, Settings settings) {
        takeProgress(capture);
        return new Verdict.Failed(reportsOnAll().timedOut(capture, timeout, settings));
    }

    @Override
    public Verdict interrupted(Capture capture) {
        return new Verdict.Failed(reportsOnAll().interrupted(capture));
    }

    @Override
    public Predicate<Raised> passOnLeftovers(Capture test, @Nullable Verdict verdict) {
        return leftovers.passOn(test, verdict);
    }

    /** Returns whether all the work has ended. */
    private boolean takeProgress(Capture capture) {
        Capture.Progress progress = leftovers.takeProgress(capture);
        progress.raised().stream()
                .filter(raised -> reach.logs() || !raised.isLogged())
                .forEach(candidates::addBackground);
        return progress.finished();
    }

    /** All of a job's exceptions count, and of a request's the first and a crash after it. */
    private @Nullable Verdict take(@Nullable Outcome outcome, Capture capture) {
        if (!(outcome instanceof Outcome.Failed failed)
                || AbortedWait.isTestClientGivingUp(Wrappers.core(failed.first()))) {
            return asOne.failureOf(outcome, capture);
        }
        Result source = Objects.requireNonNull(result);
        if (source instanceof Answer) {
            candidates.addDirect(Raised.byResult(failed.first(), source));
            addCrash(failed, source);
        } else {
            addDirect(Raised.byResult(failed.first(), source), capture);
            failed.later().forEach(later -> candidates.addDirect(Raised.byResult(later, source)));
        }
        return null;
    }

    private void addDirect(Raised raised, Capture capture) {
        ResponseResult response = Clients.trace(Wrappers.core(raised.exception()), capture);
        if (response != null && response.outcome() instanceof Outcome.Failed onServer) {
            candidates.addDirect(raised, Raised.byResult(onServer.first(), response));
            addCrash(onServer, response);
        } else {
            candidates.addDirect(raised);
        }
    }

    private void addCrash(Outcome.Failed request, Result source) {
        if (request.crash() != null) {
            candidates.addDirect(Raised.byResult(request.crash(), source));
        }
    }

    private Verdict tally(Capture capture) {
        List<Tally.Candidate> all = candidates.settle();
        Tally tally;
        try {
            tally = Tally.of(expectation.several(), all);
        } catch (IllegalStateException runaway) {
            return new Verdict.Failed(reportsOnAll().uncheckable(runaway));
        }
        BlindSpot blindSpot = asOne.blindSpot(capture);
        if (!tally.isComplete()) {
            Set<Raised> counted = Collections.newSetFromMap(new IdentityHashMap<>());
            all.forEach(candidate -> counted.add(candidate.shown()));
            Reports reports = asOne.reports();
            candidates.all().stream()
                    .filter(raised -> !expectation.counts(raised) && !counted.contains(raised))
                    .forEach(reports.sightings()::addAside);
            return new Verdict.Failed(new TallyReport(reports, tally).build(capture, blindSpot, reach.threads()));
        }
        if (blindSpot != null) {
            return new Verdict.Failed(reportsOnAll().unfollowed(blindSpot));
        }
        List<RuleResult> matches =
                tally.matches().stream().map(Objects::requireNonNull).toList();
        matches.forEach(match -> leftovers.matched(match.raised()));
        List<Throwable> exceptions = matches.stream().map(RuleResult::subject).toList();
        return new Verdict.Passed(exceptions, exceptions);
    }

    /** For a failure that comes before any pairing, and only lists what was raised. */
    private Reports reportsOnAll() {
        Reports reports = asOne.reports();
        candidates.all().forEach(reports.sightings()::addAside);
        return reports;
    }
}
