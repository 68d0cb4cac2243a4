package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.LoggedExceptions;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnreadFutures;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Tally;
import io.github.throwmatcher.rule.Origin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the exceptions that several rules are held against. One that has reached the assertion in two ways is one. */
final class Candidates {

    private final Expectation expectation;
    private final List<Tally.Candidate> direct = new ArrayList<>();
    private final List<Raised> background = new ArrayList<>();
    private final UnreadFutures inFutures = new UnreadFutures();

    Candidates(Expectation expectation) {
        this.expectation = expectation;
    }

    /** An exception of the call or of its result, which no verdict may pass over. */
    void addDirect(Raised... faces) {
        direct.add(new Tally.Candidate(List.of(faces), expectation.counts(faces[0]), true));
    }

    void addBackground(Raised raised) {
        if (expectation.counts(raised) || !inFutures.hold(raised)) {
            background.add(raised);
        }
    }

    /** All that has been collected, whether it counts or not. */
    List<Raised> all() {
        background.addAll(inFutures.settle());
        return Stream.concat(direct.stream().map(Tally.Candidate::shown), background.stream())
                .toList();
    }

    /** For when all the work has ended. */
    List<Tally.Candidate> settle() {
        background.addAll(inFutures.settle());
        List<Raised> counting = background.stream().filter(expectation::counts).toList();
        List<Raised> kept = new ArrayList<>(ofRequests(counting));
        counting.stream()
                .filter(raised -> raised.fate() == Fate.UNCAUGHT || raised.fate() == Fate.UNREAD)
                .forEach(kept::add);

        // What went into a future, failed one attempt or was logged has often been raised in one of the ways above too.
        LoggedExceptions secondHand = new LoggedExceptions(Integer.MAX_VALUE);
        direct.forEach(candidate -> candidate.faces().forEach(face -> secondHand.leaveOut(face.exception())));
        kept.forEach(raised -> secondHand.leaveOut(raised.exception()));
        for (Fate fate : List.of(Fate.IN_FUTURE, Fate.IN_ATTEMPT, Fate.LOGGED, Fate.WARNED)) {
            counting.stream().filter(raised -> raised.fate() == fate).forEach(secondHand::hold);
        }
        kept.addAll(secondHand.settle());

        Set<Origin> origins = expectation.terms().origins();
        return Stream.concat(
                        direct.stream(),
                        kept.stream()
                                .map(raised -> new Tally.Candidate(
                                        List.of(raised), true, CountingPolicy.failsNothingThrown(raised, origins))))
                .toList();
    }

    /** Each request tells of its exception, perhaps twice. The one whose response the call has returned is left out. */
    private Collection<Raised> ofRequests(List<Raised> counting) {
        Map<Object, Raised> byRequest = new LinkedHashMap<>();
        counting.stream()
                .filter(raised -> raised.fate() == Fate.HANDLED || raised.fate() == Fate.BEHIND_STATUS)
                .forEach(raised -> byRequest.put(raised.source(), raised));
        for (Tally.Candidate candidate : direct) {
            byRequest.values().stream()
                    .filter(raised -> Wrappers.carries(candidate.shown().exception(), raised.exception()))
                    .reduce((earlier, later) -> later)
                    .ifPresent(twin -> byRequest.remove(twin.source()));
        }
        return byRequest.values();
    }
}
