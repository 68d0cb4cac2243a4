package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.UnknownSend;
import io.github.throwmatcher.internal.support.Spies;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.MessageListenerContainer;

/** Notices a message that a call sends with a {@link JmsTemplate} whose connection factory has no hook. This takes advice in Spring's class. */
public final class UnknownTemplates {

    private UnknownTemplates() {}

    /** Advice for {@code JmsTemplate.doSend}. */
    public static Advice.@Nullable Exit sending(Invocation call) {
        return call.argument(0) instanceof Session session
                        && call.argument(1) instanceof Destination destination
                        && !Spies.isMockOrSpy(session)
                ? UnknownSend.watch(() -> whyUnseen(destination, session))
                : null;
    }

    private static Optional<BlindSpot> whyUnseen(Destination destination, Session session) {
        try {
            String message = "a message to " + Address.of(destination);
            TrackedWork sender = TrackedWork.unawaited("a send");
            for (Endpoints endpoints : JmsHook.ofRunningCall().toList()) {
                if (!endpoints.subscribersOf(destination, () -> session, sender).isEmpty()) {
                    return Optional.of(new BlindSpot(
                            message
                                    + " was sent by a JmsTemplate whose connection factory the context does not know, or could not hook unnoticed",
                            "send with the context's JmsTemplate, or build yours on the context's ConnectionFactory\n"
                                    + "if that factory is a spy or has a final class, set throwmatcher.follow=jms"));
                }
            }
            for (MessageListenerContainer any :
                    JmsHook.JMS.runningWithoutHooks().toList()) {
                if (any instanceof AbstractMessageListenerContainer container
                        && Address.of(container, () -> session).takes(destination)) {
                    return Optional.of(UnknownSend.inContextWithoutHooks(message));
                }
            }
            return Optional.empty();
        } catch (JMSException unreadable) {
            return Optional.of(BlindSpot.ofBrokenHook("a JmsTemplate", unreadable));
        }
    }
}
