package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.bytecode.DroppedResult;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.source.Clients;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.source.requests.SentRequests;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.AbortedWait;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.internal.verdict.expected.RuleResult;
import io.github.throwmatcher.internal.verdict.expected.Sightings;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;
import org.springframework.util.function.SingletonSupplier;

/** Decides one assertion. It takes the call, the result and the background in that order, whichever ended first. */
final class Judge implements Judging {

    private final Expectation expectation;
    private final ContextHooks context;
    private final Reach reach;
    private volatile Returned returned = Returned.NOTHING;

    // These two are made on first use, since most calls that throw need neither.
    private @Nullable Arrivals arrivals;
    private @Nullable Leftovers leftovers;

    Judge(Expectation expectation, ContextHooks context, Reach reach) {
        this.expectation = expectation;
        this.context = context;
        this.reach = reach;
    }

    @Override
    public Verdict callThrew(Throwable thrown, Capture capture) {
        return behindStatus(decisive(Raised.byCall(thrown), List.of()), thrown, capture);
    }

    @Override
    public void resultBrought(Result response) {
        returned = returned.with(response);
    }

    @Override
    public void returned(Returned value) {
        returned = value;
    }

    @Override
    public @Nullable Verdict consider(Capture capture) {
        Outcome outcome = capture.outcome();
        if (outcome == null) {
            return null;
        }
        Verdict ofResult = failureOf(outcome, capture);
        if (ofResult != null) {
            return ofResult;
        }

        Capture.Progress progress = leftovers().takeProgress(capture);
        for (Raised raised : progress.raised()) {
            Verdict verdict = arrivals().isDue(raised) ? background(raised) : null;
            if (verdict != null) {
                return verdict;
            }
        }
        boolean waiting = !progress.finished() && expectation.terms().allows(Origin.BACKGROUND);
        if (waiting) {
            return null;
        }
        Result result = outcome instanceof Outcome.NotAwaited ? null : returned.result();
        Verdict late = result == null ? null : failureOf(result.lateFailure(), capture);
        if (late != null) {
            return late;
        }
        for (Raised raised : arrivals().settle()) {
            Verdict verdict = background(raised);
            if (verdict != null) {
                return verdict;
            }
        }
        return withoutMatch(capture, outcome);
    }

    @Override
    public Predicate<Raised> passOnLeftovers(Capture test, @Nullable Verdict verdict) {
        return leftovers().passOn(test, verdict);
    }

    @Override
    public Verdict timedOut(Capture capture, Duration timeout, Settings settings) {
        arrivals().giveUp(leftovers().takeProgress(capture).raised()).forEach(sightings()::addAside);
        return new Verdict.Failed(reports().timedOut(capture, timeout, settings));
    }

    @Override
    public Verdict interrupted(Capture capture) {
        return new Verdict.Failed(reports().interrupted(capture));
    }

    @Nullable
    Verdict failureOf(@Nullable Outcome outcome, Capture capture) {
        if (outcome instanceof Outcome.Failed failed) {
            return behindStatus(resultFailed(failed), failed.first(), capture);
        }
        if (outcome instanceof Outcome.OutOfSight running) {
            return new Verdict.Failed(reports().unfollowed(running.blindSpot()));
        }
        return outcome instanceof Outcome.Unseen unseen
                ? new Verdict.Failed(reports().unseen(unseen.blindSpot()))
                : null;
    }

    /** Most clients throw for an error status. Unless the test asks for that exception, it stands for the response. */
    private Verdict behindStatus(Verdict verdict, Throwable thrown, Capture capture) {
        if (!(verdict instanceof Verdict.Passed) && AbortedWait.isMissingReply(Wrappers.core(thrown))) {
            return behindMissingReply(verdict, capture);
        }
        if (verdict instanceof Verdict.Passed && capture.followed() == 0) {
            return verdict; // Each request is work, so the call has sent none.
        }
        ResponseResult response = verdict instanceof Verdict.Passed
                ? SentRequests.whoseHandlerCrashedOn(thrown, capture)
                : Clients.trace(Wrappers.core(thrown), capture);
        if (response == null || response.outcome() instanceof Outcome.Answered) {
            return verdict;
        }
        resultBrought(response);
        Verdict ofServer = response.outcome() instanceof Outcome.Failed failed
                ? resultFailed(failed)
                : failureOf(response.outcome(), capture);
        return ofServer == null || ofServer instanceof Verdict.Rethrown ? verdict : ofServer;
    }

    /** The sender has given up, so for it the attempts so far were the last. */
    private Verdict behindMissingReply(Verdict ofTimeout, Capture capture) {
        for (Raised raised : leftovers().takeProgress(capture).raised()) {
            Raised asLast = raised.fate() == Fate.IN_ATTEMPT ? raised.with(Fate.UNCAUGHT) : raised;
            Verdict verdict = !raised.isLogged() || arrivals().isDue(raised) ? background(asLast) : null;
            if (verdict != null) {
                leftovers().matchedInAnyAttempt();
                return verdict;
            }
        }
        RuleResult miss = sightings().firstMiss();
        return miss == null || !expectation.wanted()
                ? ofTimeout
                : new Verdict.Failed(reports().different(miss, List.of()));
    }

    /** A match of a request's first exception does not answer for a crash that came after it. */
    private Verdict resultFailed(Outcome.Failed failed) {
        Result result = Objects.requireNonNull(returned.result());
        Verdict verdict = decisive(Raised.byResult(failed.first(), result), failed.later());
        Throwable crash = failed.crash();
        if (verdict instanceof Verdict.Passed && crash != null) {
            return new Verdict.Failed(reports().laterCrash(Raised.byResult(crash, result), failed.first()));
        }
        return verdict;
    }

    /** An exception from the call or the result settles the assertion, one way or the other. */
    private Verdict decisive(Raised raised, List<Throwable> later) {
        Throwable core = Wrappers.core(raised.exception());
        if (AbortedWait.isTestClientGivingUp(core)) {
            return new Verdict.Failed(reports().clientTimedOut(core));
        }
        boolean fromCall = raised.origin() == Origin.CALL;
        RuleResult checked;
        try {
            if (fromCall && isUnaskedInterrupt(core)) {
                Thread.currentThread().interrupt();
                return new Verdict.Failed(reports().interruptedCall(raised));
            }
            checked = RuleResult.of(raised, expectation);
        } catch (IllegalStateException runaway) {
            return new Verdict.Failed(reports().uncheckable(raised, runaway));
        }
        if (checked.refused() == AbortedWait.CLIENT_TIMEOUT) {
            return new Verdict.Failed(reports().clientTimedOut(core));
        }
        boolean named = expectation.rule() != null && checked.matches();
        if (fromCall && !named && isTestSignal(checked.subject())) {
            return new Verdict.Rethrown(checked.subject());
        }
        if (!expectation.wanted()) {
            return checked.matches()
                    ? new Verdict.Failed(reports().unwanted(checked, later))
                    : new Verdict.Rethrown(fromCall ? raised.exception() : checked.subject());
        }
        if (!checked.matches()) {
            Reports reports = reports();
            return new Verdict.Failed(SingletonSupplier.of(() -> reports.different(checked, later))::obtain);
        }
        return expectation.terms().allows(raised.origin())
                ? new Verdict.Passed(checked.subject())
                : new Verdict.Failed(reports().otherOrigin(checked));
    }

    private @Nullable Verdict background(Raised raised) {
        if (!expectation.counts(raised)) {
            sightings().addAside(raised);
            return null;
        }
        RuleResult checked;
        try {
            checked = RuleResult.of(raised, expectation);
        } catch (IllegalStateException runaway) {
            return new Verdict.Failed(reports().uncheckable(raised, runaway));
        }
        if (!checked.matches()) {
            sightings().addMiss(checked);
            return null;
        }
        leftovers().matched(raised);
        return expectation.wanted()
                ? new Verdict.Passed(checked.subject())
                : new Verdict.Failed(reports().unwanted(checked, List.of()));
    }

    /** Everything that is waited for has ended. */
    private Verdict withoutMatch(Capture capture, Outcome outcome) {
        BlindSpot blindSpot = blindSpot(capture);
        if (blindSpot != null) {
            return new Verdict.Failed(reports().unfollowed(blindSpot));
        }
        RuleResult miss = sightings().firstMiss();
        DroppedResult dropped = returned.dropped();
        // A dropped future does no harm if its work was followed, and left no exception in any future.
        if (miss == null
                && dropped != null
                && expectation.terms().allows(Origin.RESULT)
                && (dropped.cold() || capture.followed() == 0 || sightings().count() > 0)) {
            return new Verdict.Failed(reports().dropped(dropped));
        }
        if (!expectation.wanted()) {
            return miss == null ? new Verdict.Passed(returned.value()) : new Verdict.Rethrown(miss.subject());
        }
        return new Verdict.Failed(
                miss == null
                        ? reports().nothingThrown(capture, outcome, reach.threads())
                        : reports().different(miss, List.of()));
    }

    @Nullable
    BlindSpot blindSpot(Capture capture) {
        if (!returned.fromCall() || !expectation.terms().allows(Origin.BACKGROUND)) {
            return null;
        }
        BlindSpot inContext = context.backgroundBlindSpot();
        BlindSpot inWork = inContext != null
                ? inContext
                : capture.blindSpot(expectation.terms().futuresCount());
        return inWork == null && reach.logs() ? Logs.blindSpotOf(capture) : inWork;
    }

    /** A call that was interrupted did not get to show what it does, unless the test asks for just that. */
    private boolean isUnaskedInterrupt(Throwable core) {
        ThrowRule<?> rule = expectation.rule();
        return core instanceof InterruptedException
                && (rule == null || !RuleResult.matchesByName(rule, core, InterruptedException.class));
    }

    static boolean isTestSignal(Throwable exception) {
        return exception instanceof AssertionError
                || exception instanceof TestAbortedException
                || exception instanceof OutOfMemoryError;
    }

    Reports reports() {
        return new Reports(expectation, returned, sightings(), context);
    }

    Leftovers leftovers() {
        if (leftovers == null) {
            leftovers = new Leftovers();
        }
        return leftovers;
    }

    private Arrivals arrivals() {
        if (arrivals == null) {
            arrivals = new Arrivals(expectation, reach.logs());
        }
        return arrivals;
    }

    private Sightings sightings() {
        return arrivals().sightings();
    }
}
