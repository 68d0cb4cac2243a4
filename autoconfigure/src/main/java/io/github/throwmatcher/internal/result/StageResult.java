package io.github.throwmatcher.internal.result;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.concurrent.CompletionStage;

/** A stage belongs to the application, so giving up does not cancel it. */
record StageResult(CompletionStage<?> stage) implements Result {

    @Override
    public void watch(Capture capture, Deadline deadline) {
        // Unlike whenComplete, handle does not build a new CompletionException for a stage that nobody reads.
        stage.handle((value, failure) -> {
            capture.settle(failure == null ? new Outcome.Completed(value) : new Outcome.Failed(failure));
            return null;
        });
    }

    @Override
    public String toString() {
        return Results.name(stage);
    }
}
