package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.assertion.expectation.Attempt;
import io.github.throwmatcher.internal.assertion.expectation.Expectation;
import io.github.throwmatcher.internal.assertion.expectation.NonAnswer;
import io.github.throwmatcher.internal.assertion.expectation.Sightings;
import io.github.throwmatcher.internal.background.thread.Threads;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.FailedInFutures;
import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.request.ResponseResult;
import io.github.throwmatcher.internal.request.client.Clients;
import io.github.throwmatcher.internal.result.DroppedResult;
import io.github.throwmatcher.internal.result.Result;
import io.github.throwmatcher.internal.result.Returned;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Decides one assertion. It takes the call, the result and the background in that order, whichever ended first. */
public final class Judge {

    private final Expectation expectation;
    private final Installation installation;
    private final Installation surrounding;
    private final Sightings sightings = new Sightings();
    private final FailedInFutures inFutures = new FailedInFutures();
    private final Leftovers leftovers = new Leftovers();
    private volatile Returned returned = Returned.NOTHING;

    /** @param surrounding the context that may explain a failure, which a matcher without one of its own has too */
    Judge(Expectation expectation, Installation installation, Installation surrounding) {
        this.surrounding = surrounding;
        this.expectation = expectation;
        this.installation = installation;
    }

    public static Verdict neverClaimed(List<Raised> heldBack) {
        return new Verdict.Failed(Reports.neverClaimed(heldBack));
    }

    public Verdict callThrew(Throwable thrown, Capture capture) {
        return behindStatus(decisive(Raised.byCall(thrown), List.of()), thrown, capture);
    }

    void resultBrought(Result response) {
        returned = returned.with(response);
    }

    public void returned(Returned value) {
        returned = value;
    }

    /** Null while the answer is not known. */
    public @Nullable Verdict consider(Capture capture) {
        Outcome outcome = capture.outcome();
        if (outcome == null) {
            return null;
        }
        Verdict ofResult = failureOf(outcome, capture);
        if (ofResult != null) {
            return ofResult;
        }
        capture.review();
        Capture.Progress progress = leftovers.takeProgress(capture);
        for (Raised raised : progress.raised()) {
            if (raised.inFuture() && !expectation.counts(raised) && Threads.areFollowedBy(capture)) {
                inFutures.add(raised); // It counts if nobody reads it.
                continue;
            }
            Verdict verdict = background(raised);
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
        for (Raised raised : inFutures.settle()) {
            Verdict verdict = background(raised);
            if (verdict != null) {
                return verdict;
            }
        }
        return withoutMatch(capture, outcome);
    }

    /** Gives the test around the assertion whatever the verdict does not answer for. */
    void passOnLeftovers(Capture capture, @Nullable Verdict verdict) {
        leftovers.passOn(capture, verdict);
    }

    public Verdict timedOut(Capture capture, Duration timeout) {
        inFutures.settle().forEach(sightings::addAside);
        leftovers.takeProgress(capture).raised().forEach(sightings::addAside);
        return new Verdict.Failed(reports().timedOut(capture, timeout));
    }

    public Verdict interrupted(Capture capture) {
        return new Verdict.Failed(reports().interrupted(capture));
    }

    private @Nullable Verdict failureOf(@Nullable Outcome outcome, Capture capture) {
        if (outcome instanceof Outcome.Failed failed) {
            return behindStatus(resultFailed(failed), failed.first(), capture);
        }
        return outcome instanceof Outcome.Unseen unseen
                ? new Verdict.Failed(reports().unseen(unseen.blindSpot()))
                : null;
    }

    /** Most clients throw for an error status. Unless the test asks for that exception, it stands for the response. */
    private Verdict behindStatus(Verdict verdict, Throwable thrown, Capture capture) {
        ResponseResult response =
                verdict instanceof Verdict.Passed ? null : Clients.trace(Wrappers.core(thrown), capture);
        if (response == null || response.outcome() instanceof Outcome.Answered) {
            return verdict;
        }
        resultBrought(response);
        Verdict ofServer = response.outcome() instanceof Outcome.Failed failed
                ? resultFailed(failed)
                : failureOf(response.outcome(), capture);
        return ofServer == null || ofServer instanceof Verdict.Rethrown ? verdict : ofServer;
    }

    /** A match of a request's first exception does not answer for another one that its client would have thrown. */
    private Verdict resultFailed(Outcome.Failed failed) {
        Result result = Objects.requireNonNull(returned.result());
        Verdict verdict = decisive(Raised.byResult(failed.first(), result), failed.later());
        Throwable heldBack = failed.heldBack();
        if (verdict instanceof Verdict.Passed && heldBack != null && !Wrappers.carries(heldBack, failed.first())) {
            return new Verdict.Failed(reports().laterCrash(Raised.byResult(heldBack, result), failed.first()));
        }
        return verdict;
    }

    /** An exception from the call or the result settles the assertion, one way or the other. */
    private Verdict decisive(Raised raised, List<Throwable> later) {
        Throwable core = Wrappers.core(raised.exception());
        if (NonAnswer.isTestClientGivingUp(core)) {
            return new Verdict.Failed(reports().clientTimedOut(core));
        }
        boolean fromCall = raised.origin() == Origin.CALL;
        Attempt attempt;
        try {
            if (fromCall && isUnaskedInterrupt(core)) {
                Thread.currentThread().interrupt();
                return new Verdict.Failed(reports().interruptedCall(raised));
            }
            attempt = Attempt.of(raised, expectation);
        } catch (IllegalStateException runaway) {
            return new Verdict.Failed(reports().uncheckable(raised, runaway));
        }
        if (attempt.refused() == NonAnswer.CLIENT_TIMEOUT) {
            return new Verdict.Failed(reports().clientTimedOut(core));
        }
        boolean named = expectation.rule() != null && attempt.matches();
        if (fromCall && !named && isTestSignal(attempt.subject())) {
            return new Verdict.Rethrown(attempt.subject());
        }
        if (!expectation.wanted()) {
            return attempt.matches()
                    ? new Verdict.Failed(reports().unwanted(attempt, later))
                    : new Verdict.Rethrown(fromCall ? raised.exception() : attempt.subject());
        }
        if (!attempt.matches()) {
            return new Verdict.Failed(reports().different(attempt, later));
        }
        return expectation.counts(raised)
                ? new Verdict.Passed(attempt.subject())
                : new Verdict.Failed(reports().otherOrigin(attempt));
    }

    private @Nullable Verdict background(Raised raised) {
        if (!expectation.counts(raised)) {
            sightings.addAside(raised);
            return null;
        }
        Attempt attempt;
        try {
            attempt = Attempt.of(raised, expectation);
        } catch (IllegalStateException runaway) {
            return new Verdict.Failed(reports().uncheckable(raised, runaway));
        }
        if (!attempt.matches()) {
            sightings.addMiss(attempt);
            return null;
        }
        leftovers.matched(raised);
        return expectation.wanted()
                ? new Verdict.Passed(attempt.subject())
                : new Verdict.Failed(reports().unwanted(attempt, List.of()));
    }

    /** Everything that is waited for has ended. */
    private Verdict withoutMatch(Capture capture, Outcome outcome) {
        BlindSpot blindSpot = blindSpot(capture);
        if (blindSpot != null) {
            return new Verdict.Failed(reports().unfollowed(blindSpot));
        }
        Attempt miss = sightings.firstMiss();
        DroppedResult dropped = returned.dropped();
        // A dropped future does no harm if its work was followed, and left no exception in any future.
        if (miss == null
                && dropped != null
                && expectation.terms().allows(Origin.RESULT)
                && (dropped.cold() || capture.followed() == 0 || sightings.count() > 0)) {
            return new Verdict.Failed(reports().dropped(dropped));
        }
        if (!expectation.wanted()) {
            return miss == null ? new Verdict.Passed(returned.value()) : new Verdict.Rethrown(miss.subject());
        }
        return new Verdict.Failed(
                miss == null
                        ? reports().nothingThrown(capture, outcome, Threads.areFollowedBy(capture))
                        : reports().different(miss, List.of()));
    }

    private @Nullable BlindSpot blindSpot(Capture capture) {
        if (!returned.fromCall() || !expectation.terms().allows(Origin.BACKGROUND)) {
            return null;
        }
        BlindSpot inContext = installation.backgroundBlindSpot();
        return inContext != null
                ? inContext
                : capture.blindSpot(expectation.terms().futuresCount());
    }

    /** A call that was interrupted did not get to show what it does, unless the test asks for just that. */
    private boolean isUnaskedInterrupt(Throwable core) {
        ThrowRule<?> rule = expectation.rule();
        return core instanceof InterruptedException
                && (rule == null || !Attempt.matchesByName(rule, core, InterruptedException.class));
    }

    private static boolean isTestSignal(Throwable exception) {
        return exception instanceof AssertionError
                || exception instanceof TestAbortedException
                || exception instanceof OutOfMemoryError;
    }

    private Reports reports() {
        return new Reports(expectation, returned, sightings, surrounding);
    }
}
