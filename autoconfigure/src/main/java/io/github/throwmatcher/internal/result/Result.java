package io.github.throwmatcher.internal.result;

import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.function.Consumer;

/** Something that a call returned and that can still fail. {@code toString()} names it for a report. */
public interface Result {

    /** Arranges for the watcher to be told, on any thread, when the result ends. */
    void watch(Consumer<Outcome> watcher, Deadline deadline);

    /** Whether the application's code runs only in {@link #watch}, which may then take any time. */
    default boolean isCold() {
        return false;
    }

    /** Stops whatever {@link #watch} started. */
    default void giveUp() {}
}
