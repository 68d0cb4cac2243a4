package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.capture.Work;
import org.jspecify.annotations.Nullable;

/** Stands for a task from its hand-over until it runs or is dropped. The task itself is never wrapped. */
final class Ticket {

    /** Where a ticket is found by its task. */
    interface Place {

        /** False if it had been taken out already. */
        boolean withdraw(Ticket ticket);
    }

    private final Object task;
    private final Work work;
    private final Following following;
    private final Place place;

    Ticket(Object task, Work work, Following following, Place place) {
        this.task = task;
        this.work = work;
        this.following = following;
        this.place = place;
    }

    /** Takes the ticket out of its place. True for the one caller that now has to end its part of the work. */
    boolean take() {
        following.forget(this);
        return place.withdraw(this);
    }

    /** Ends the work, unless it has been taken to run. */
    void cancel() {
        if (take()) {
            work.endPart();
        }
    }

    /** For the method that hands the task over: if that throws, the task will not run. */
    void cancelIfRefused(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown != null) {
            cancel();
        }
    }

    Object task() {
        return task;
    }

    Work work() {
        return work;
    }

    Following following() {
        return following;
    }
}
