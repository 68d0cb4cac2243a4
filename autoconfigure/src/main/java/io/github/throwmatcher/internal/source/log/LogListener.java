package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import org.jspecify.annotations.Nullable;

/** Marks a capture that listens to the log, and keeps the reason if it may have missed something there. */
final class LogListener {

    private volatile @Nullable BlindSpot blindSpot;

    /** The capture itself if it listens, and otherwise the nearest open one around it that does. */
    static @Nullable Capture nearestTo(@Nullable Capture capture) {
        return capture == null || capture.resources().get(LogListener.class) != null
                ? capture
                : nearestTo(capture.enclosing());
    }

    void missed(BlindSpot reason) {
        blindSpot = reason;
    }

    @Nullable
    BlindSpot blindSpot() {
        return blindSpot;
    }
}
