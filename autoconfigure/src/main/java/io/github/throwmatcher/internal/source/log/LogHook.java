package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import org.jspecify.annotations.Nullable;

/** Listens to one logging library, without any change to what that writes. */
interface LogHook {

    /** Whether the hook is in the library's present configuration, or is sure to be put back by the reset under way. */
    boolean isInPlace();

    void install();

    void remove();

    /** Why some exceptions may go unheard although the hook is in place. */
    default @Nullable BlindSpot weakness() {
        return null;
    }
}
