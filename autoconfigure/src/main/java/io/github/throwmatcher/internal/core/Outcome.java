package io.github.throwmatcher.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a result ended. */
public sealed interface Outcome {

    /** What the result gave, if that was one value. */
    default @Nullable Object value() {
        return null;
    }

    /** The end of something that gives either a value or a failure. */
    static Outcome of(@Nullable Object value, @Nullable Throwable failure) {
        return failure == null ? new Completed(value) : new Failed(failure);
    }

    record NotAwaited() implements Outcome {}

    record Completed(@Nullable Object value) implements Outcome {}

    record Drained(long items, @Nullable Object value) implements Outcome {}

    record Answered() implements Outcome {}

    /**
     * A request or a job may have {@code later} exceptions.
     *
     * @param crash one of a request's later exceptions that no match of the first answers for: it was held back from the
     *     client, or the first one's handler threw it
     */
    record Failed(
            Throwable first,
            List<Throwable> later,
            @Nullable Throwable crash) implements Outcome {

        public Failed(Throwable only) {
            this(only, List.of(), null);
        }
    }

    record Unseen(BlindSpot blindSpot) implements Outcome {}

    /** It has not ended, and nothing will tell when it does. */
    record OutOfSight(BlindSpot blindSpot) implements Outcome {}
}
