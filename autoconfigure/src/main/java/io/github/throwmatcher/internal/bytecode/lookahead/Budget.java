package io.github.throwmatcher.internal.bytecode.lookahead;

/** How much code one look-ahead may read. It counts steps and not time, so that a test gets the same answer on any machine. */
final class Budget {
    /** The budget is far more than any ordinary test takes, and is spent in a small fraction of a second. */
    private int stepsLeft = 100_000;

    /** Returns false, now and from now on, if there is not enough left. */
    boolean spend(int steps) {
        stepsLeft = Math.max(stepsLeft - steps, -1);
        return !isUsedUp();
    }

    boolean isUsedUp() {
        return stepsLeft < 0;
    }
}
