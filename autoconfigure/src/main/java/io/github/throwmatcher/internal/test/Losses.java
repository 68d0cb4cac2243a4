package io.github.throwmatcher.internal.test;

import io.github.throwmatcher.internal.capture.raised.CountingPolicy;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.capture.raised.UnreadFutures;
import io.github.throwmatcher.internal.thread.ticket.SeenByWeaving;
import java.util.function.Consumer;

/** Picks out of all that a test's work raises what {@code assertNothingThrown} would count, and the test has not allowed. */
final class Losses implements Consumer<Raised> {

    private final Policy policy;
    private final boolean knowsReads;
    private final Consumer<Raised> lost;
    private final UnreadFutures inFutures = new UnreadFutures();

    /** @param knowsReads whether threads, and so the readers of futures, are still followed once the assertion that met them has ended */
    Losses(Policy policy, boolean knowsReads, Consumer<Raised> lost) {
        this.policy = policy;
        this.knowsReads = knowsReads;
        this.lost = lost;
    }

    @Override
    public void accept(Raised raised) {
        if (policy.allows(raised.exception())) {
            return;
        }
        if (CountingPolicy.isLost(raised)) {
            lost.accept(raised);
        } else if (knowsReads || !(raised.wasRead() instanceof SeenByWeaving)) {
            inFutures.hold(raised);
        }
    }

    /** The work has ended, or is given up on. */
    void settle() {
        inFutures.settle().stream().filter(CountingPolicy::isLost).forEach(lost);
    }
}
