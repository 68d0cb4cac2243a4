package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.internal.support.FinalFieldRefusedException;

/** Something that the hooks cannot see, and what a user can do about it. */
public record BlindSpot(String reason, String fix) {

    /** Spring has changed under a hook. The context still starts; only assertions that need the hook fail. */
    public static BlindSpot ofBrokenHook(String hook, Throwable failure) {
        return new BlindSpot(
                hook + " could not be hooked: " + failure,
                failure instanceof FinalFieldRefusedException
                        ? FinalFieldRefusedException.FIX
                        : "use a version of ThrowMatcher that supports this version of Spring");
    }
}
