package io.github.throwmatcher.internal.http.holdback;

import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.http.RequestRecord;
import io.github.throwmatcher.internal.test.TestRun;
import org.jspecify.annotations.Nullable;

/** A test client throws an unhandled exception before any matcher runs, and existing tests rely on that. */
public final class HoldBack {

    private HoldBack() {}

    /**
     * Decides, and takes on the debt: in a Spring test, an exception that is held and never claimed fails the test.
     * Elsewhere nothing could fail it later, so an exception is held only if no path leads past the matcher.
     *
     * @param stack of the thread that waits for the response
     * @param requested whether the test asked for it with {@code with(capturing())}
     */
    public static boolean holds(
            RequestRecord record, Raised raised, StackTraceElement[] stack, @Nullable TestRun test, boolean requested) {
        boolean held = test == null
                ? LookAhead.from(stack) == Certainty.CERTAIN
                : requested || LookAhead.from(stack) != Certainty.NONE;
        if (held) {
            record.holdFor(test, raised);
        }
        return held;
    }
}
