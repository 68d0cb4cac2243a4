package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a task from its hand-over until it runs or is dropped. It is found by the task's identity, so the task itself
 * is never wrapped.
 */
final class Ticket {

    final Object task;
    final TrackedWork work;
    final ThreadTracker tracker;
    /** Takes the ticket out of the place where its task would find it. Returns false if it has been taken out already. */
    private final Predicate<Ticket> withdrawal;

    Ticket(Object task, TrackedWork work, ThreadTracker tracker, Predicate<Ticket> withdrawal) {
        this.task = task;
        this.work = work;
        this.tracker = tracker;
        this.withdrawal = withdrawal;
    }

    /** Takes the ticket out of its place. Returns true for the one caller that now has to end its work. */
    boolean take() {
        tracker.forget(this);
        return withdrawal.test(this);
    }

    /** Ends the work, unless it has been taken to run. */
    void cancel() {
        if (take()) {
            work.end();
        }
    }

    /** Cancels the ticket if the method that hands the task over has thrown, since the task will then not run. */
    void cancelIfRefused(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown != null) {
            cancel();
        }
    }
}
