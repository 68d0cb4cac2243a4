package io.github.throwmatcher.internal.assertion.lost;

import io.github.throwmatcher.internal.capture.FailedInFutures;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.rule.Origin;
import java.util.function.Consumer;

/** Picks out of all that a test's work raises what {@code assertNothingThrown} would count, and the test has not allowed. */
final class Losses implements Consumer<Raised> {

    private final Policy policy;
    private final boolean knowsReads;
    private final Consumer<Raised> lost;
    private final FailedInFutures inFutures = new FailedInFutures();

    Losses(Policy policy, boolean knowsReads, Consumer<Raised> lost) {
        this.policy = policy;
        this.knowsReads = knowsReads;
        this.lost = lost;
    }

    @Override
    public void accept(Raised raised) {
        if (raised.origin() != Origin.BACKGROUND || policy.allows(raised.exception())) {
            return;
        }
        switch (raised.fate()) {
            case UNCAUGHT, UNREAD -> lost.accept(raised);
            case IN_FUTURE -> {
                if (knowsReads) {
                    inFutures.add(raised);
                }
            }
            case IN_ATTEMPT -> {} // The last attempt is raised again.
            case BEHIND_STATUS, HANDLED -> {} // The test had the response.
        }
    }

    /** The work has ended, or is given up on. */
    void settle() {
        inFutures.settle().stream().filter(raised -> !raised.inFuture()).forEach(lost);
    }
}
