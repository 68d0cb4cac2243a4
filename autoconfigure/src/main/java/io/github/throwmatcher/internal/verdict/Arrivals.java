package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.LoggedExceptions;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnreadFutures;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.RuleResult;
import io.github.throwmatcher.internal.verdict.expected.Sightings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides when each background exception is ready to be judged. Most are at once. For some, only the end of all the work
 * shows what they count for: nobody may read the future that one went into, and one that was logged may yet be thrown on.
 */
final class Arrivals {

    private final Expectation expectation;
    private final Sightings sightings = new Sightings();
    private final UnreadFutures inFutures = new UnreadFutures();

    /** Null where logged exceptions do not count. They still pass through, on their way to a watched test. */
    private final @Nullable LoggedExceptions logged;

    Arrivals(Expectation expectation, boolean hearsLogs) {
        this.expectation = expectation;

        this.logged = hearsLogs ? new LoggedExceptions(Integer.MAX_VALUE) : null;
    }

    /** Those that have been judged, or passed over, and have decided nothing. */
    Sightings sightings() {
        return sightings;
    }

    /** Returns false if the exception is kept for {@link #settle}, or is not to be judged at all. */
    boolean isDue(Raised raised) {
        if (raised.isLogged()) {
            return logged != null && isDueFromLog(raised, logged);
        }
        if (!expectation.counts(raised) && inFutures.hold(raised)) {
            return false;
        }
        outranksTheLog(raised);
        return true;
    }

    /** All the work has ended, or is given up on. */
    List<Raised> settle() {
        List<Raised> futures = inFutures.settle();
        if (logged == null) {
            return futures;
        }
        futures.forEach(this::outranksTheLog);
        return Stream.concat(futures.stream(), logged.settle().stream()).toList();
    }

    /** Gives what has just arrived and what was kept, for a report that only lists them. */
    List<Raised> giveUp(List<Raised> latest) {
        List<Raised> all = new ArrayList<>(latest.stream().filter(this::isDue).toList());
        all.addAll(0, settle());
        return all;
    }

    private boolean isDueFromLog(Raised raised, LoggedExceptions held) {
        if (expectation.wanted() && expectation.counts(raised) && matches(raised)) {
            return true;
        }
        if (raised.fate() == Fate.LOGGED) {
            held.hold(raised);
        } else if (expectation.wanted()) {
            sightings.addAside(raised);
        }
        return false;
    }

    /** An exception that the application recovered from, and logged as an error, counts for the latter. */
    private void outranksTheLog(Raised raised) {
        if (logged != null && (expectation.counts(raised) || !CountingPolicy.isRecoverable(raised))) {
            logged.leaveOut(raised.exception());
        }
    }

    private boolean matches(Raised raised) {
        try {
            return RuleResult.of(raised, expectation).matches();
        } catch (IllegalStateException runaway) {
            return true; // The judge will meet the same, and report it.
        }
    }
}
