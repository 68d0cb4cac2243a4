package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Scope;
import io.github.throwmatcher.internal.capture.TrackedWork;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * A task that a call has given to an executor, as the application's decorator left it. A pool keeps this beside the task.
 * Where there is no queue to be looked at, it is handed on as a wrapper, and then runs the task itself.
 */
final class ExecutorTask implements Runnable {

    private final Thread submitter = Thread.currentThread();
    private final Runnable task;
    private final TrackedWork work;
    private final boolean ofAsyncCall;
    private Runnable decorated;
    private volatile @Nullable Throwable failureInside;
    private volatile TrackedWork running = TrackedWork.NONE;

    private ExecutorTask(Runnable task, Runnable decorated, TrackedWork work, boolean ofAsyncCall) {
        this.task = task;
        this.decorated = decorated;
        this.work = work;
        this.ofAsyncCall = ofAsyncCall;
    }

    static ExecutorTask of(Runnable task, Runnable decorated, TrackedWork work) {
        ExecutorTask followed = new ExecutorTask(task, decorated, work, false);
        followed.decorated = Decorations.seePast(decorated, task, failure -> followed.failureInside = failure, work);
        if (task instanceof CompletableFuture.AsynchronousCompletionTask) {
            work.cannotSeeItsFuture(
                    new BlindSpot(
                            work.name() + " belongs to a CompletableFuture, which keeps its exception out of sight",
                            "return that future from the call and leave from(BACKGROUND) out, or make the work an @Async method"));
        }
        return followed;
    }

    /** For the decoration of an {@code @Async} call, which sees to its own exception and its own end. */
    static ExecutorTask around(TrackedWork call, Runnable decorated) {
        return new ExecutorTask(decorated, decorated, call, true);
    }

    @Override
    public void run() {
        // A full pool may make the caller run the task, and then the caller can catch what it throws.
        boolean inCaller = submitter.equals(Thread.currentThread())
                && (TrackedWork.threadHasOwner() || AsyncSubmission.current() != null);
        Scope scope = begin();
        Throwable escaped = null;
        try {
            decorated.run();
        } catch (Throwable failure) {
            escaped = failure;
            throw failure;
        } finally {
            scope.close();
            finish(escaped, inCaller);
        }
    }

    /** Close the scope before {@link #finish}. */
    Scope begin() {
        running = ofAsyncCall ? work.part() : work;
        return work.enter();
    }

    void finish(@Nullable Throwable escaped, boolean inCaller) {
        if (escaped == null) {
            noteHiddenFailure();
            running.end();
            return;
        }
        if (inCaller && !ofAsyncCall) {
            work.forgive();
        } else if (!inCaller) {
            work.fail(Objects.requireNonNullElse(failureInside, escaped));
        }
        work.abandon(); // A decorator that throws may never have run the @Async call inside it.
    }

    /** The task has run out of this object's sight, or is counted elsewhere. */
    void end() {
        if (!ofAsyncCall) {
            noteHiddenFailure();
            work.end();
        }
    }

    TrackedWork work() {
        return work;
    }

    /** What the executor would hold if no assertion were open. */
    Runnable decorated() {
        return decorated;
    }

    boolean isDone() {
        return task instanceof Future<?> future && future.isDone();
    }

    boolean isCancelled() {
        return task instanceof Future<?> future && future.isCancelled();
    }

    /** Rejection messages quote the task. */
    @Override
    public String toString() {
        return decorated.toString();
    }

    private void noteHiddenFailure() {
        Throwable swallowed = failureInside;
        if (swallowed != null) {
            work.fail(swallowed);
        }
        if (!ofAsyncCall && task instanceof FutureTask<?> future && future.isDone() && !future.isCancelled()) {
            try {
                future.get();
            } catch (ExecutionException failure) {
                work.failInFuture(Objects.requireNonNullElse(failure.getCause(), failure), null);
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
