package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;

/** A task given to an executor during an assertion, with the application's own decoration inside. */
final class FollowedTask implements Runnable {

    private final Runnable task;
    private final Runnable decorated;
    private final Work work;
    private volatile boolean onCallersThread;

    FollowedTask(Runnable task, @Nullable TaskDecorator decorator, Capture capture, String name) {
        this.task = task;
        // A decorator that logs and swallows is a handler like any other, so failures are noted on both sides of it.
        this.decorated = decorator == null ? task : decorator.decorate(() -> runNoting(task));
        this.work = capture.follow(name);
        if (task instanceof CompletableFuture.AsynchronousCompletionTask) {
            capture.cannotSeeInto(
                    new BlindSpot(
                            name + " belongs to a CompletableFuture, which keeps its exception out of sight",
                            "return that future from the call and leave from(BACKGROUND) out, or make the work an @Async method"));
        }
    }

    @Override
    public void run() {
        // A full pool may make the caller run the task, and then the caller can catch what it throws.
        onCallersThread = Capture.current() != null;
        Capture outer = work.enter();
        try {
            runNoting(decorated);
            noteFailureInFuture();
        } finally {
            Capture.restore(outer);
            work.endPart();
        }
    }

    void abandon() {
        work.abandon();
    }

    /** Rejection messages quote the task. */
    @Override
    public String toString() {
        return task.toString();
    }

    private void runNoting(Runnable code) {
        try {
            code.run();
        } catch (Throwable failure) {
            if (!onCallersThread) {
                work.fail(failure, false);
            }
            throw failure;
        }
    }

    private void noteFailureInFuture() {
        if (task instanceof FutureTask<?> future && future.isDone() && !future.isCancelled()) {
            try {
                future.get();
            } catch (ExecutionException failure) {
                work.fail(Objects.requireNonNullElse(failure.getCause(), failure), true);
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
