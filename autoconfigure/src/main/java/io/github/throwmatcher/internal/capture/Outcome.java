package io.github.throwmatcher.internal.capture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a result ended. */
public sealed interface Outcome {

    Outcome NOT_AWAITED = new NotAwaited();

    record NotAwaited() implements Outcome {}

    record Completed(@Nullable Object value) implements Outcome {}

    record Drained(long items) implements Outcome {}

    record Answered() implements Outcome {}

    /** Only a request has {@code later} exceptions. */
    record Failed(Throwable first, List<Throwable> later) implements Outcome {
        public Failed(Throwable only) {
            this(only, List.of());
        }
    }

    record Unseen(BlindSpot blindSpot) implements Outcome {}
}
