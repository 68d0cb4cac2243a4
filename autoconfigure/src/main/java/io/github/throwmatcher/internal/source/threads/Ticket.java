package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.TrackedWork;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a task from its hand-over until it runs or is dropped. It is found by the task's identity, so the task itself
 * is never wrapped.
 */
public final class Ticket implements ThreadTracker.Pending {

    /** Where a ticket is found by its task. */
    public interface Place {

        /** Returns false if the ticket had been taken out already. */
        boolean withdraw(Ticket ticket);
    }

    private final Object task;
    private final TrackedWork work;
    private final ThreadTracker tracker;
    private final Place place;

    public Ticket(Object task, TrackedWork work, ThreadTracker tracker, Place place) {
        this.task = task;
        this.work = work;
        this.tracker = tracker;
        this.place = place;
    }

    /** Takes the ticket out of its place. Returns true for the one caller that now has to end its work. */
    boolean take() {
        tracker.forget(this);
        return place.withdraw(this);
    }

    /** Ends the work, unless it has been taken to run. */
    @Override
    public void cancel() {
        if (take()) {
            work.end();
        }
    }

    /** For the end of the method that hands the task over: if that throws, the task will not run. */
    public void cancelIfRefused(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown != null) {
            cancel();
        }
    }

    public Object task() {
        return task;
    }

    public TrackedWork work() {
        return work;
    }

    public ThreadTracker tracker() {
        return tracker;
    }
}
