package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.internal.capture.raised.Raised;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work that has not ended, as a report shows it.
 *
 * @param lastThread the one that is running it, or did so last; null if it never started
 * @param servesOthers whether it has started {@link LateWork}, as a worker does that every test shares
 */
public record UnfinishedWork(Object name, @Nullable String lastThread, boolean running, boolean servesOthers) {

    /** A name that may know why its work has not ended. */
    public interface Explained {

        @Nullable
        String likelyCause();
    }

    public boolean started() {
        return lastThread != null;
    }

    /** The thread that is running it, if any is. */
    public @Nullable String thread() {
        return running ? lastThread : null;
    }

    /** A thread leaves its work first and ends it next, so work that another thread has left may be about to end. */
    public boolean mayEndAtAnyMoment() {
        return running || (started() && !Raised.nameOf(Thread.currentThread()).equals(lastThread));
    }
}
