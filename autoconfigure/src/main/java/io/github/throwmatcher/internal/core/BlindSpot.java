package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.FinalFieldRefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Something that the hooks cannot see, and what a user can do about it.
 *
 * @param fix what helps wherever this is reported
 * @param orInAssertion a further way out that only an assertion has, and a watched test has not
 * @param unseen the source that has been handed work, if it is one that is not followed at all
 */
public record BlindSpot(
        String reason,
        String fix,
        @Nullable String orInAssertion,
        @Nullable String unseen) {
    public BlindSpot(String reason, String fix) {
        this(reason, fix, null);
    }

    public BlindSpot(String reason, String fix, @Nullable String orInAssertion) {
        this(reason, fix, orInAssertion, null);
    }

    public String fixInAssertion() {
        return orInAssertion == null ? fix : fix + "; " + orInAssertion;
    }

    /** Spring has changed under a hook. The context still starts; only assertions that need the hook fail. */
    public static BlindSpot ofBrokenHook(String hook, Throwable failure) {
        return new BlindSpot(
                hook + " could not be hooked: " + failure,
                failure instanceof FinalFieldRefusedException
                        ? FinalFieldRefusedException.FIX
                        : "use a version of ThrowMatcher that supports this version of Spring");
    }
}
