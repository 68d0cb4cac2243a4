package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.bytecode.DroppedResult;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.core.Sources;
import io.github.throwmatcher.internal.core.Throw;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.report.TallyReport;
import io.github.throwmatcher.internal.support.RunawayPatternException;
import io.github.throwmatcher.internal.support.TestSignals;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.AbortedWait;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.internal.verdict.expected.RuleResult;
import io.github.throwmatcher.internal.verdict.expected.Sightings;
import io.github.throwmatcher.internal.verdict.expected.Tally;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides one assertion. It takes the call, the result and the background in that order, whichever ended first.
 *
 * <p>With one rule, an exception from the call or the result decides at once, and so does a match in the background. With several
 * rules no exception decides by itself, so the judge waits for everything and then pairs the throws with the rules.
 */
final class Judge {

    /** How many throws wait for the end of the work. Beyond that, an assertion with one rule decides the oldest at once. */
    private static final int MOST_UNDECIDED = 1_000;

    private final Expectation expectation;
    private final ContextHooks context;
    private final Reach reach;
    private final Sources sources;
    private final Capture capture;

    /** The throws that have decided nothing, for the report. */
    private final Sightings sightings = new Sightings();

    /** The rule is asked about each exception once, though the judge may meet that exception again at the end of the work. */
    private final IdentityHashMap<Throwable, RuleResult> checked = new IdentityHashMap<>(2);

    /** The throws of the call and of its result. A client's exception for a status has the server's as a second sighting. */
    private final Map<Throw, List<Raised>> direct = new LinkedHashMap<>(2);

    private final List<Throw> matched = new ArrayList<>(1);
    private volatile Returned returned = Returned.NOTHING;
    private boolean hasOutcome;

    /**
     * The exception with which the call has given up waiting for a listener's reply. For the sender, the attempts so far were
     * the last.
     */
    private @Nullable Raised missingReply;

    Judge(Expectation expectation, ContextHooks context, Reach reach, Sources sources, Capture capture) {
        this.expectation = expectation;
        this.context = context;
        this.reach = reach;
        this.sources = sources;
        this.capture = capture;
    }

    void returned(Returned value) {
        returned = value;
    }

    /** The future or the publisher that the call returned has given a response. */
    void resultBrought(Result response) {
        returned = returned.with(response);
    }

    /** Returns null if the exception does not decide yet. */
    @Nullable
    Verdict callThrew(Throwable thrown) {
        Raised raised = Raised.byCall(thrown);
        if (expectation.isAboutSeveral() && !stopsTheTest(raised.core())) {
            return collect(raised);
        }
        Verdict verdict = behindClientsException(byDirectException(raised, List.of()), raised);
        return expectation.isAboutSeveral() && verdict instanceof Verdict.Passed ? collect(raised) : verdict;
    }

    /** Returns null while the answer is not known. */
    @Nullable
    Verdict consider() {
        Outcome outcome = capture.outcome();
        if (outcome == null) {
            // A test may complete a future from anywhere, but a request's result comes from the request's own work.
            return returned.result() instanceof Answer ? byCrashBeforeTheResult() : null;
        }
        Verdict verdict = hasOutcome ? null : byOutcome(outcome);
        hasOutcome = true;
        if (verdict != null) {
            return verdict;
        }
        Capture.Progress progress = capture.takeProgress();
        verdict = expectation.isAboutSeveral() ? null : byEarlyMatch(progress.sighted());
        if (verdict != null || (!progress.finished() && expectation.terms().allows(Origin.BACKGROUND))) {
            return verdict;
        }
        Result awaited =
                outcome instanceof Outcome.NotAwaited || outcome instanceof Outcome.Failed ? null : returned.result();
        verdict = awaited == null ? null : byOutcome(awaited.lateFailure());
        if (verdict != null) {
            return verdict;
        }
        return expectation.isAboutSeveral()
                ? byPairing()
                : Objects.requireNonNullElseGet(byAllThrows(), () -> withoutMatch(outcome));
    }

    Verdict timedOut(Duration timeout, Settings settings) {
        Verdict ofCrash = capture.outcome() == null ? byCrashBeforeTheResult() : null;
        return ofCrash != null
                ? ofCrash
                : new Verdict.Failed(reportsListingAll().timedOut(capture, timeout, settings));
    }

    Verdict interrupted() {
        return new Verdict.Failed(reportsListingAll().interrupted(capture));
    }

    /** Closes the capture. The test around the assertion gets the throws that the verdict has neither matched nor shown. */
    void close(@Nullable Verdict verdict) {
        Collection<Throwable> told = verdict == null ? List.of() : verdict.exceptions();
        told.forEach(Unowned::ruleOut);
        if (capture.parent() == null) {
            capture.close();
            return;
        }
        Set<Throw> answered = new HashSet<>(direct.keySet());
        if (verdict instanceof Verdict.Passed && !matched.isEmpty()) {
            answered.addAll(matched);
        } else {
            Set<Throwable> shown = Collections.newSetFromMap(new IdentityHashMap<>());
            told.forEach(exception -> shown.add(Wrappers.core(exception)));
            capture.record().open().stream()
                    .filter(entry -> entry.sightings().stream().anyMatch(raised -> shown.contains(raised.core())))
                    .forEach(answered::add);
            told.forEach(exception -> answered.add(capture.record().add(Raised.byCall(exception))));
        }
        capture.close(answered::contains);
    }

    private @Nullable Verdict byOutcome(@Nullable Outcome outcome) {
        if (outcome instanceof Outcome.Failed failed) {
            Raised raised = Raised.byResult(failed.first(), Objects.requireNonNull(returned.result()));
            return expectation.isAboutSeveral() && !AbortedWait.isTestClientGivingUp(raised.core())
                    ? collect(raised, failed)
                    : behindClientsException(byFailedResult(failed), raised);
        }
        if (outcome instanceof Outcome.OutOfSight running) {
            return new Verdict.Failed(reports().unfollowed(running.blindSpot()));
        }
        return outcome instanceof Outcome.Unseen unseen
                ? new Verdict.Failed(reports().unseen(unseen.blindSpot()))
                : null;
    }

    /** A match of a request's first exception does not answer for a crash that came after it. */
    private Verdict byFailedResult(Outcome.Failed failed) {
        Result result = Objects.requireNonNull(returned.result());
        Verdict verdict = byDirectException(Raised.byResult(failed.first(), result), failed.later());
        Throwable crash = failed.crash();
        return verdict instanceof Verdict.Passed && crash != null
                ? new Verdict.Failed(reports().laterCrash(Raised.byResult(crash, result), failed.first()))
                : verdict;
    }

    /** An exception from the call or the result settles an assertion with one rule, one way or the other. */
    private Verdict byDirectException(Raised raised, List<Throwable> later) {
        Throwable core = raised.core();
        boolean fromCall = raised.origin() == Origin.CALL;
        if (AbortedWait.isTestClientGivingUp(core)) {
            return new Verdict.Failed(reports().clientTimedOut(core));
        }
        RuleResult result;
        try {
            if (fromCall && isUnaskedInterrupt(core)) {
                Thread.currentThread().interrupt();
                return new Verdict.Failed(reports().interruptedCall(raised));
            }
            result = RuleResult.of(raised, expectation);
        } catch (RunawayPatternException runaway) {
            return new Verdict.Failed(reports().uncheckable(raised, runaway));
        }
        if (result.refused() == AbortedWait.CLIENT_TIMEOUT) {
            return new Verdict.Failed(reports().clientTimedOut(core));
        }
        if (fromCall && !(expectation.rule() != null && result.matches()) && TestSignals.isOne(result.subject())) {
            return new Verdict.Rethrown(result.subject());
        }
        if (!expectation.wanted()) {
            return result.matches()
                    ? new Verdict.Failed(reportsOnCall().unwanted(result, later))
                    : new Verdict.Rethrown(fromCall ? raised.exception() : result.subject());
        }
        if (!result.matches()) {
            return new Verdict.Failed(reportsOnCall().different(result, later));
        }
        return expectation.terms().allows(raised.origin())
                ? new Verdict.Passed(result.subject(), List.of(core, result.subject()))
                : new Verdict.Failed(reports().otherOrigin(result));
    }

    /** Most clients throw for an error status or a missing reply. Unless the test asks for that exception, the server's decides. */
    private Verdict behindClientsException(Verdict ofClient, Raised raised) {
        boolean passed = ofClient instanceof Verdict.Passed;
        if (!passed && AbortedWait.isMissingReply(raised.core())) {
            missingReply = raised;
            Verdict ofListener = byAllThrows();
            RuleResult miss = expectation.wanted() ? sightings.firstMiss() : null;
            return ofListener != null
                    ? ofListener
                    : miss == null ? ofClient : new Verdict.Failed(reports().different(miss, List.of()));
        }
        ResponseResult response = passed
                ? sources.whoseHandlerCrashedOn(raised.exception(), capture)
                : sources.trace(raised.core(), capture);
        if (response == null || response.outcome() instanceof Outcome.Answered) {
            return ofClient;
        }
        resultBrought(response);
        Verdict ofServer = response.outcome() instanceof Outcome.Failed failed
                ? byFailedResult(failed)
                : byOutcome(response.outcome());
        return ofServer == null || ofServer instanceof Verdict.Rethrown ? ofClient : ofServer;
    }

    /** Where the work has ended and the result has not, a crash in that work is why. It decides if it is what the assertion is about. */
    private @Nullable Verdict byCrashBeforeTheResult() {
        if (expectation.isAboutSeveral()
                || !capture.unfinished().stream().allMatch(UnfinishedWork::isRequestWithoutResult)) {
            return null;
        }
        return firstVerdict(
                capture.record().open(), entry -> byMatchAmong(entry, raised -> raised.isFinal() && counts(raised)));
    }

    /** Judges what counts whatever the rest of the work does. An exception that is only logged may yet be thrown on and handled. */
    private @Nullable Verdict byEarlyMatch(List<Throw> sighted) {
        Verdict verdict = firstVerdict(
                sighted,
                entry -> byMatchAmong(entry, raised -> counts(raised) && (expectation.wanted() || !raised.isLogged())));
        return verdict != null ? verdict : firstVerdict(capture.record().beyond(MOST_UNDECIDED), this::byOldThrow);
    }

    private @Nullable Verdict byOldThrow(Throw entry) {
        Verdict verdict = byThrow(entry);
        if (verdict == null) {
            entry.sightings().forEach(raised -> checked.remove(raised.exception()));
            capture.passOn(entry);
        }
        return verdict;
    }

    private @Nullable Verdict byAllThrows() {
        return firstVerdict(capture.record().open(), this::byThrow);
    }

    /** The last word on one throw. One that does not decide is kept for the report. */
    private @Nullable Verdict byThrow(Throw entry) {
        Raised raised = entry.decisive(this::counts);
        if (!counts(raised)) {
            setAside(raised);
            return null;
        }
        Verdict verdict = byMatch(entry, raised);
        if (verdict == null && raised.fate() != Fate.WARNED) {
            sightings.addMiss(check(raised));
        } else if (verdict == null) {
            setAside(raised);
        }
        return verdict;
    }

    private @Nullable Verdict byMatchAmong(Throw entry, Predicate<Raised> isDue) {
        return firstVerdict(entry.sightings(), raised -> isDue.test(raised) ? byMatch(entry, raised) : null);
    }

    private @Nullable Verdict byMatch(Throw entry, Raised raised) {
        try {
            RuleResult result = check(raised);
            if (!result.matches()) {
                return null;
            }
            matched.add(entry);
            return expectation.wanted()
                    ? new Verdict.Passed(result.subject(), List.of(result.subject()))
                    : new Verdict.Failed(reports().unwanted(result, List.of()));
        } catch (RunawayPatternException runaway) {
            return new Verdict.Failed(reports().uncheckable(raised, runaway));
        }
    }

    /** Everything that is waited for has ended, and nothing has matched. */
    private Verdict withoutMatch(Outcome outcome) {
        BlindSpot blindSpot = blindSpot();
        if (blindSpot != null) {
            return new Verdict.Failed(reports().unfollowed(blindSpot));
        }
        RuleResult miss = sightings.firstMiss();
        DroppedResult dropped = returned.dropped();
        // A dropped future does no harm if its work was followed, and left no exception in any future.
        if (miss == null
                && dropped != null
                && expectation.terms().allows(Origin.RESULT)
                && (dropped.cold() || capture.followed() == 0 || sightings.count() > 0)) {
            return new Verdict.Failed(reports().dropped(dropped));
        }
        if (!expectation.wanted()) {
            return miss == null
                    ? new Verdict.Passed(returned.value(), List.of())
                    : new Verdict.Rethrown(miss.subject());
        }
        return new Verdict.Failed(
                miss == null
                        ? reports().nothingThrown(capture, outcome, reach.threads())
                        : reports().different(miss, List.of()));
    }

    /** Keeps a failed result for the pairing: all of a job's exceptions, and of a request's the first and a crash after it. */
    private @Nullable Verdict collect(Raised raised, Outcome.Failed failed) {
        boolean isResponse = raised.source() instanceof Answer;
        Verdict verdict = isResponse ? keepDirect(raised) : collect(raised);
        for (Throwable later : isResponse ? Stream.ofNullable(failed.crash()).toList() : failed.later()) {
            keepDirect(Raised.byResult(later, raised.source()));
        }
        return verdict;
    }

    /** Keeps an exception for the pairing, together with the server's exception that it may stand for. */
    private @Nullable Verdict collect(Raised raised) {
        if (AbortedWait.isMissingReply(raised.core())
                && !capture.record().open().isEmpty()) {
            missingReply = raised;
            return byPairing();
        }
        ResponseResult response = sources.trace(raised.core(), capture);
        if (response != null && response.outcome() instanceof Outcome.Failed onServer) {
            keepDirect(raised, Raised.byResult(onServer.first(), response));
            return onServer.crash() == null ? null : keepDirect(Raised.byResult(onServer.crash(), response));
        }
        return keepDirect(raised);
    }

    private @Nullable Verdict keepDirect(Raised... sameThrow) {
        direct.put(capture.record().add(sameThrow[sameThrow.length - 1]), List.of(sameThrow));
        return null;
    }

    private Verdict byPairing() {
        List<Tally.Candidate> candidates = new ArrayList<>();
        direct.forEach((entry, faces) ->
                candidates.add(new Tally.Candidate(entry, faces, expectation.counts(faces.get(0)), true)));
        for (Throw entry : capture.record().open()) {
            Raised raised = entry.decisive(this::counts);
            boolean isRequired = CountingPolicy.failsNothingThrown(
                    asJudged(raised), expectation.terms().origins());
            if (!direct.containsKey(entry) && counts(raised)) {
                candidates.add(new Tally.Candidate(entry, List.of(raised), true, isRequired));
            } else if (!direct.containsKey(entry)) {
                setAside(raised);
            }
        }
        if (missingReply != null) {
            candidates.add(new Tally.Candidate(capture.record().add(missingReply), List.of(missingReply), true, false));
        }
        Tally tally;
        try {
            tally = Tally.of(expectation.several(), candidates);
        } catch (RunawayPatternException runaway) {
            return new Verdict.Failed(reportsListing(candidates).uncheckable(runaway));
        }
        BlindSpot blindSpot = blindSpot();
        if (!tally.isComplete()) {
            return new Verdict.Failed(new TallyReport(reports(), tally).build(capture, blindSpot, reach.threads()));
        }
        if (blindSpot != null) {
            return new Verdict.Failed(reportsListing(candidates).unfollowed(blindSpot));
        }
        matched.addAll(tally.taken());
        List<Throwable> exceptions = tally.matches().stream()
                .map(match -> Objects.requireNonNull(match).subject())
                .toList();
        return new Verdict.Passed(exceptions, exceptions);
    }

    /** Whether the sighting can decide this assertion. One from the log may be here only on its way to a watched test. */
    private boolean counts(Raised raised) {
        return (reach.logs() || !raised.isLogged()) && expectation.counts(asJudged(raised));
    }

    private Raised asJudged(Raised raised) {
        return missingReply != null && raised.fate() == Fate.IN_ATTEMPT ? raised.with(Fate.UNCAUGHT) : raised;
    }

    private RuleResult check(Raised raised) {
        RuleResult known = checked.computeIfAbsent(raised.exception(), first -> RuleResult.of(raised, expectation));
        return new RuleResult(raised, known.subject(), known.unmet(), known.refused());
    }

    private void setAside(Raised raised) {
        if (reach.logs() || !raised.isLogged()) {
            sightings.addAside(raised);
        }
    }

    private @Nullable BlindSpot blindSpot() {
        if (!returned.fromCall() || !expectation.terms().allows(Origin.BACKGROUND)) {
            return null;
        }
        BlindSpot inWork = context.blindSpotFor(capture);
        return inWork == null && reach.logs() ? sources.blindSpotInLog(capture) : inWork;
    }

    /** A call that was interrupted did not get to show what it does, unless the test asks for just that. */
    private boolean isUnaskedInterrupt(Throwable core) {
        ThrowRule<?> rule = expectation.rule();
        return core instanceof InterruptedException
                && (rule == null || !RuleResult.matchesByName(rule, core, InterruptedException.class));
    }

    /** Whether the call did not get to show what it does, so that waiting for its work makes no sense unless a rule asks for this. */
    private static boolean stopsTheTest(Throwable core) {
        return core instanceof InterruptedException
                || TestSignals.isOne(core)
                || AbortedWait.isTestClientGivingUp(core);
    }

    private Reports reports() {
        return new Reports(expectation, returned, sightings, context);
    }

    /** Reports on an exception of the call or the result, which also show what the server or the background has raised behind it. */
    private Reports reportsOnCall() {
        Sightings behind = new Sightings();
        capture.record().open().stream()
                .map(entry -> entry.decisive(this::counts))
                .filter(Raised::isFinal)
                .forEach(behind::addAside);
        return new Reports(expectation, returned, behind, context);
    }

    /** Reports that only list what was raised, for a failure that comes before the end of the work. */
    private Reports reportsListingAll() {
        capture.record().open().forEach(entry -> setAside(entry.decisive(this::counts)));
        return reports();
    }

    private Reports reportsListing(List<Tally.Candidate> candidates) {
        candidates.forEach(candidate -> sightings.addAside(candidate.shown()));
        return reports();
    }

    private static <T> @Nullable Verdict firstVerdict(List<T> all, Function<T, @Nullable Verdict> judging) {
        for (T each : all) {
            Verdict verdict = judging.apply(each);
            if (verdict != null) {
                return verdict;
            }
        }
        return null;
    }
}
