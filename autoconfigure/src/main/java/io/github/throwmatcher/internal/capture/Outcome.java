package io.github.throwmatcher.internal.capture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a result ended. */
public sealed interface Outcome {

    Outcome NOT_AWAITED = new NotAwaited();

    record NotAwaited() implements Outcome {}

    record Completed(@Nullable Object value) implements Outcome {}

    /** The item is kept where it was the {@code only} one. */
    record Drained(long items, @Nullable Object only) implements Outcome {}

    record Answered() implements Outcome {}

    /** Only a request has {@code later} exceptions, or one that was {@code heldBack} from its client. */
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
