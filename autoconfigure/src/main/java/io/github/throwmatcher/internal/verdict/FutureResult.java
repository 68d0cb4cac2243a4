package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A plain future has no callback, so a thread has to wait for it. */
final class FutureResult implements Result {

    private final Future<?> future;
    private @Nullable Future<?> waiting;

    FutureResult(Future<?> future) {
        this.future = future;
    }

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        FutureTask<?> wait = new FutureTask<>(() -> settle(watcher), null);
        waiting = wait;
        if (future.isDone() && !Thread.currentThread().isInterrupted()) {
            wait.run();
        } else {
            OwnThreads.execute(wait);
        }
    }

    @Override
    public void giveUp() {
        if (waiting != null) {
            waiting.cancel(true);
        }
    }

    @Override
    public String toString() {
        return Results.name(future);
    }

    private void settle(Consumer<Outcome> watcher) {
        try {
            watcher.accept(new Outcome.Completed(future.get()));
        } catch (ExecutionException ours) {
            watcher.accept(new Outcome.Failed(Objects.requireNonNullElse(ours.getCause(), ours)));
        } catch (InterruptedException givenUp) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error failure) {
            watcher.accept(new Outcome.Failed(failure));
        }
    }
}
