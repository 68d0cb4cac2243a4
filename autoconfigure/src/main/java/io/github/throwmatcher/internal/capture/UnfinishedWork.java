package io.github.throwmatcher.internal.capture;

import org.jspecify.annotations.Nullable;

/**
 * A piece of work that has not ended, as a report shows it.
 *
 * @param thread the one that is running it, if any is
 * @param servesOthers whether it has started {@link LateWork}, as a worker does that every test shares
 */
public record UnfinishedWork(
        Object name, boolean started, @Nullable String thread, boolean servesOthers) {

    /** A name that may know why its work has not ended. */
    public interface Explained {

        @Nullable
        String likelyCause();
    }
}
