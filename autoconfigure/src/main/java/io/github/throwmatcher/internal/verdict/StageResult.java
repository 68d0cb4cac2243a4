package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** A stage belongs to the application, so giving up does not cancel it. */
record StageResult(CompletionStage<?> stage) implements Result {

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        // Unlike whenComplete, handle does not build a new CompletionException for a stage that nobody reads.
        stage.handle((value, failure) -> {
            watcher.accept(failure == null ? new Outcome.Completed(value) : new Outcome.Failed(failure));
            return null;
        });
    }

    @Override
    public String toString() {
        return Results.name(stage);
    }
}
