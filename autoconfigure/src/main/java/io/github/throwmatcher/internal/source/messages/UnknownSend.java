package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.context.UnhookedContexts;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Notices a message that a template sends past every hook of ours, as one does that a test has built by hand. */
public final class UnknownSend {

    private boolean wasSeen;

    private UnknownSend() {}

    /**
     * Advice for a template's method that sends.
     *
     * @param whyUnseen is asked if no hook has had the message, and gives a reason if a listener may get that message
     */
    public static Advice.@Nullable Exit watch(Supplier<Optional<BlindSpot>> whyUnseen) {
        if (!TrackedWork.threadHasOwner()) {
            return null;
        }
        UnknownSend send = new UnknownSend();
        Scope sending = Scope.about(send);
        return (result, thrown) -> {
            sending.close();
            if (thrown == null && !send.wasSeen) {
                whyUnseen.get().ifPresent(TrackedWork.unawaited("a send")::cannotFollow);
            }
        };
    }

    /** A hook of ours has the message that this thread is sending. */
    public static void ruleOut() {
        UnknownSend send = Scope.find(UnknownSend.class);
        if (send != null) {
            send.wasSeen = true;
        }
    }

    public static BlindSpot inContextWithoutHooks(String message) {
        return new BlindSpot(message + " may reach a listener in a context that has no hooks", UnhookedContexts.FIX);
    }
}
