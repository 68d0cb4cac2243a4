package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Deadline;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Something that a call returned and that can still fail. {@code toString()} names it for a report. */
public interface Result {

    /** Arranges for the watcher to be told, on any thread, when the result ends. */
    void watch(Consumer<Outcome> watcher, Deadline deadline);

    /** Whether the application's code runs only in {@link #watch}, which may then take any time. */
    default boolean isCold() {
        return false;
    }

    /** Asks a result that cannot tell a watcher whether it has failed. The judge does so when the call's work has ended. */
    default @Nullable Outcome lateFailure() {
        return null;
    }

    /** Stops whatever {@link #watch} started. */
    default void giveUp() {}

    /** A result that only has to be told whom to call when it ends. It belongs to the application, so giving up cancels nothing. */
    static Result of(String name, Consumer<Consumer<Outcome>> watching) {
        return new Result() {
            @Override
            public void watch(Consumer<Outcome> watcher, Deadline deadline) {
                watching.accept(watcher);
            }

            @Override
            public String toString() {
                return name;
            }
        };
    }
}
