package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.Nullable;

/** Says which capture the current thread works for, as its innermost {@link Scope} has it. */
public final class CurrentCapture {

    private CurrentCapture() {}

    /** Returns null if the thread works for no open capture. */
    public static @Nullable Capture get() {
        Capture capture = Scope.innermost().capture;
        return capture == null ? null : capture.ifOpen();
    }

    /** Whether no hook has said anything of this thread: not even that it works for nobody, or for a call that is over. */
    public static boolean isUnclaimed() {
        return !Scope.innermost().isClaimed;
    }

    /** Until the scope is closed, the thread works for this capture or, with null, for none. */
    public static Scope enter(@Nullable Capture capture) {
        return enter(capture, null);
    }

    /** As {@link #enter(Capture)}. The subject is what the thread is busy with, for hooks that are not handed that. */
    public static Scope enter(@Nullable Capture capture, @Nullable Object subject) {
        return Scope.enter(capture, null, subject, true);
    }
}
