package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A task given to an executor during an assertion, with the application's own decoration inside. */
final class FollowedTask implements Runnable {

    private final Thread submitter = Thread.currentThread();
    private final Runnable task;
    private final Work work;
    private final boolean ownsWork;
    private Runnable decorated;
    private volatile @Nullable Throwable failureInside;

    private FollowedTask(Runnable task, Runnable decorated, Work work, boolean ownsWork) {
        this.task = task;
        this.decorated = decorated;
        this.work = work;
        this.ownsWork = ownsWork;
    }

    static FollowedTask of(Runnable task, Runnable decorated, Capture capture, String name) {
        FollowedTask followed = new FollowedTask(task, decorated, capture.follow(name), true);
        followed.decorated =
                Decorations.seePast(decorated, task, failure -> followed.failureInside = failure, capture, name);
        if (task instanceof CompletableFuture.AsynchronousCompletionTask) {
            capture.cannotSeeInto(
                    new BlindSpot(
                            name + " belongs to a CompletableFuture, which keeps its exception out of sight",
                            "return that future from the call and leave from(BACKGROUND) out, or make the work an @Async method"));
        }
        return followed;
    }

    /** For the decoration of an {@code @Async} call, which sees to its own exception and its own end. */
    static FollowedTask around(Work call, Runnable decorated) {
        return new FollowedTask(decorated, decorated, call, false);
    }

    @Override
    public void run() {
        // A full pool may make the caller run the task, and then the caller can catch what it throws.
        boolean inCaller = submitter.equals(Thread.currentThread())
                && (Capture.current() != null || AsyncSubmission.current() != null);
        Capture outer = begin();
        Throwable escaped = null;
        try {
            decorated.run();
        } catch (Throwable failure) {
            escaped = failure;
            throw failure;
        } finally {
            Capture.restore(outer);
            finish(escaped, inCaller);
        }
    }

    /** Returns the capture to restore before {@link #finish}. */
    @Nullable
    Capture begin() {
        if (!ownsWork) {
            work.addPart();
        }
        return work.enter();
    }

    void finish(@Nullable Throwable escaped, boolean inCaller) {
        if (escaped == null) {
            noteHiddenFailure();
            work.endPart();
            return;
        }
        if (!inCaller) {
            work.fail(Objects.requireNonNullElse(failureInside, escaped), false);
        }
        work.abandon(); // A decorator that throws may never have run the @Async call inside it.
    }

    /** The task has gone on without this wrapper, and is over or counted elsewhere. */
    void end() {
        if (ownsWork) {
            finish(null, true);
        }
    }

    void abandon() {
        work.abandon();
    }

    /** What the executor would hold if no assertion were open. */
    Runnable decorated() {
        return decorated;
    }

    boolean isDone() {
        return task instanceof Future<?> future && future.isDone();
    }

    Capture capture() {
        return work.capture();
    }

    /** Rejection messages quote the task. */
    @Override
    public String toString() {
        return decorated.toString();
    }

    private void noteHiddenFailure() {
        Throwable swallowed = failureInside;
        if (swallowed != null) {
            work.fail(swallowed, false);
        }
        if (ownsWork && task instanceof FutureTask<?> future && future.isDone() && !future.isCancelled()) {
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
