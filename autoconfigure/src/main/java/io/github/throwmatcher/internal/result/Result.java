package io.github.throwmatcher.internal.result;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.support.Deadline;

/** Something that a call returned and that can still fail. {@code toString()} names it for a report. */
public interface Result {

    /** Arranges for {@link Capture#settle} to be called when the result ends. */
    void watch(Capture capture, Deadline deadline);

    /** Whether {@link #watch} runs the application's code, which may take any time. */
    default boolean mayBlock() {
        return false;
    }

    /** Stops whatever {@link #watch} started. */
    default void giveUp() {}
}
