package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.LoggedExceptions;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnreadFutures;
import io.github.throwmatcher.internal.source.threads.SeenByWeaving;
import java.util.List;
import java.util.function.Consumer;

/** Picks out of all that a test's work raises or logs what {@code assertNothingThrown} would count, and is not allowed. */
final class Losses {

    private static final int MOST_HELD = 1_000;

    private final List<Allowance> allowed;
    private final boolean knowsReads;
    private final Consumer<Raised> found;
    private final UnreadFutures inFutures = new UnreadFutures();
    private final LoggedExceptions logged = new LoggedExceptions(MOST_HELD);

    /** @param knowsReads whether threads, and so the readers of futures, are still followed once the assertion that met them has ended */
    Losses(List<Allowance> allowed, boolean knowsReads, Consumer<Raised> found) {
        this.allowed = allowed;
        this.knowsReads = knowsReads;
        this.found = found;
    }

    void add(Raised raised) {
        if (raised.fate() == Fate.WARNED) {
            return;
        }
        if (Allowance.anyCovers(allowed, raised.exception())) {
            leaveOut(raised.exception());
        } else if (raised.isLogged()) {
            Raised oldest = logged.hold(raised);
            if (oldest != null) {
                found.accept(oldest);
            }
        } else if (CountingPolicy.isRecoverable(raised)) {
            if (knowsReads || !(raised.wasRead() instanceof SeenByWeaving)) {
                inFutures.hold(raised);
            }
        } else {
            addCertain(raised);
        }
    }

    /** The test knows of this exception, so that it was also logged is no finding. */
    void leaveOut(Throwable exception) {
        logged.leaveOut(exception);
    }

    /** The work has ended, or is given up on. */
    void settle() {
        for (Raised inFuture : inFutures.settle()) {
            if (CountingPolicy.isLost(inFuture)) {
                addCertain(inFuture);
            }
        }
        logged.settle().forEach(found);
    }

    private void addCertain(Raised raised) {
        leaveOut(raised.exception());
        if (CountingPolicy.isLost(raised)) {
            found.accept(raised);
        }
    }
}
