package io.github.throwmatcher.internal.integration.jms;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.reflect.Spies;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import io.github.throwmatcher.internal.thread.weave.SharedAdvice;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.core.JmsTemplate;

/**
 * Notices a message that a call sends with a {@link JmsTemplate} whose connection factory the context does not know.
 * Nothing leads to such a template, so this takes advice in Spring's own class.
 */
final class UnknownTemplates {

    private static final SharedAdvice<Endpoints> ADVICE =
            new SharedAdvice<>(JmsTemplate.class, "doSend/3", UnknownTemplates::sending);

    /** Whether a watched producer has had the message that this thread is sending. */
    private static final ThreadLocal<Boolean> WAS_SEEN = ThreadLocal.withInitial(() -> false);

    private UnknownTemplates() {}

    /** Returns false where no agent can attach. */
    static boolean watchFor(Endpoints endpoints) {
        return ADVICE.add(endpoints);
    }

    static void forget(Endpoints endpoints) {
        ADVICE.remove(endpoints);
    }

    static void noteKnownSend() {
        WAS_SEEN.set(true);
    }

    private static Advice.@Nullable Exit sending(Invocation call) {
        if (!TrackedWork.threadHasOwner()
                || !(call.argument(0) instanceof Session session)
                || !(call.argument(1) instanceof Destination destination)
                || Spies.isMockOrSpy(session)) {
            return null;
        }
        WAS_SEEN.set(false);
        return (result, thrown) -> {
            if (thrown == null && !WAS_SEEN.get()) {
                ADVICE.contexts()
                        .filter(Endpoints::areOfRunningCall)
                        .forEach(endpoints -> nameIfHeard(endpoints, destination, session));
            }
        };
    }

    private static void nameIfHeard(Endpoints endpoints, Destination destination, Session session) {
        TrackedWork sender = TrackedWork.unawaited("a send");
        try {
            if (!endpoints.subscribersOf(destination, () -> session, sender).isEmpty()) {
                sender.cannotFollow(new BlindSpot(
                        "a message to " + Address.of(destination)
                                + " was sent by a JmsTemplate whose connection factory the context does not know",
                        "send with the context's JmsTemplate, or build yours on the context's ConnectionFactory"));
            }
        } catch (JMSException unreadable) {
            sender.cannotFollow(BlindSpot.ofBrokenHook("a JmsTemplate", unreadable));
        }
    }
}
