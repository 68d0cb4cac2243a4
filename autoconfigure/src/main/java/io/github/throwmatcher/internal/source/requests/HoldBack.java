package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.bytecode.lookahead.LookAhead;
import io.github.throwmatcher.internal.core.Raised;

/** A test client throws an unhandled exception before any matcher runs, and existing tests rely on that. */
public final class HoldBack {

    private HoldBack() {}

    /**
     * Decides whether the exception is kept from the client for a matcher. In a Spring test, an exception that is held and never claimed fails the test.
     * Elsewhere nothing could fail it later, so an exception is held only if no path leads past the matcher, and the test
     * gets a warning should the matcher not run after all.
     *
     * @param stack of the thread that waits for the response
     * @param requested whether the test asked for it with {@code with(capturing())}
     */
    public static boolean holds(
            RequestRecord record, Raised raised, StackTraceElement[] stack, Caller caller, boolean requested) {
        boolean held = caller.test() == null
                ? LookAhead.isMatcherSureToRun(stack)
                : requested || LookAhead.mayMatcherRun(stack);
        if (held) {
            record.holdIn(caller.heldBack(), raised);
        }
        return held;
    }
}
