package io.github.throwmatcher.internal.capture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a result ended. */
public sealed interface Outcome {

    /** What the result gave, if that was one value. */
    default @Nullable Object value() {
        return null;
    }

    record NotAwaited() implements Outcome {}

    record Completed(@Nullable Object value) implements Outcome {}

    record Drained(long items, @Nullable Object value) implements Outcome {}

    record Answered() implements Outcome {}

    /** A request or a job may have {@code later} exceptions, and a request one that was {@code heldBack} from its client. */
    record Failed(
            Throwable first,
            List<Throwable> later,
            @Nullable Throwable heldBack) implements Outcome {
        public Failed(Throwable only) {
            this(only, List.of(), null);
        }
    }

    record Unseen(BlindSpot blindSpot) implements Outcome {}
}
