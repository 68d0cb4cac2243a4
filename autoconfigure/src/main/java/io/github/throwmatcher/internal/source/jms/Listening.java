package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.Ledger;
import io.github.throwmatcher.internal.source.messages.ListenerResults;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.Throwables;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Session;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.MessageListenerContainer;
import org.springframework.jms.listener.SessionAwareMessageListener;
import org.springframework.jms.listener.adapter.MessagingMessageListenerAdapter;
import org.springframework.messaging.handler.invocation.InvocableHandlerMethod;
import org.springframework.util.ErrorHandler;
import org.springframework.util.ObjectUtils;

/**
 * Follows a message through a container's listener. A client cannot tell whether a failed message will come again, so the first
 * failure decides.
 *
 * <p>Advice in the container's {@code invokeListener} does that unnoticed. Where there is no agent, this record wraps the listener.
 */
public record Listening(AbstractMessageListenerContainer container, Object own)
        implements SessionAwareMessageListener<Message> {

    /** A failed delivery ends only when the application's error handler has had the exception. */
    private static final ThreadLocal<@Nullable Delivery> FAILED = new ThreadLocal<>();

    /** Hooks a container at the moment when a call sends a message. Until then it stays as the application has made it. */
    static synchronized void hook(MessageListenerContainer any, TrackedWork sender) {
        if (!(any instanceof AbstractMessageListenerContainer container)) {
            return;
        }
        if (sender.isOnlyListenedTo()) {
            hookMethodOf(container);
            return;
        }
        Object listener = container.getMessageListener();
        ErrorHandler handler = container.getErrorHandler();
        if (!Threads.areFollowedFor(sender.owner()) && listener != null && !(listener instanceof Listening)) {
            container.setMessageListener(new Listening(container, listener));
        }
        if (handler != null && !(handler instanceof ThenEnding)) {
            container.setErrorHandler(new ThenEnding(handler));
        }
        Commits.hook(container);
    }

    /** Hears a {@code @JmsListener} method with no agent and no wrapper, which is enough to explain a failed test. */
    private static void hookMethodOf(AbstractMessageListenerContainer container) {
        if (container.getMessageListener() instanceof MessagingMessageListenerAdapter adapter
                && methodOf(adapter) instanceof InvocableHandlerMethod own
                && own.getClass() == InvocableHandlerMethod.class) {
            Proxies.Interceptor following = (method, arguments, original) -> {
                Object[] provided = (Object[]) Objects.requireNonNull(arguments[1]);
                return following(container, (Message) provided[0], (Session) provided[1], original);
            };
            adapter.setHandlerMethod(Copies.overriding(own, "invoke", following, own));
        }
    }

    private static @Nullable Object methodOf(MessagingMessageListenerAdapter adapter) {
        return PrivateField.of(MessagingMessageListenerAdapter.class, "handlerMethod")
                .get(adapter);
    }

    /** Runs the listener. What that throws goes on as it is, checked or not. */
    private static @Nullable Object following(
            AbstractMessageListenerContainer container, Message message, Session session, Proxies.Original listener)
            throws JMSException {
        Advice.Exit end = Objects.requireNonNullElse(follow(container, message, session), (result, thrown) -> {});
        Throwable failure = null;
        try {
            return listener.call();
        } catch (Throwable thrown) {
            failure = thrown;
            throw Throwables.rethrow(thrown);
        } finally {
            end.leave(null, failure);
        }
    }

    static String nameOf(AbstractMessageListenerContainer container) {
        Object listener =
                container.getMessageListener() instanceof Listening ours ? ours.own() : container.getMessageListener();
        String method = listener instanceof MessagingMessageListenerAdapter adapter
                ? ListenerResults.nameOf(methodOf(adapter))
                : null;
        return "the listener " + (method != null ? method : ObjectUtils.nullSafeClassName(listener));
    }

    /** Advice for {@code AbstractMessageListenerContainer.invokeListener}. */
    public static Advice.@Nullable Exit invoked(Invocation call) {
        try {
            AbstractMessageListenerContainer container = (AbstractMessageListenerContainer) call.self();
            return follow(container, call.argument(1, Message.class), call.argument(0, Session.class));
        } catch (JMSException unreadable) {
            return null; // The sender's assertion times out, and names the listener.
        }
    }

    @Override
    public void onMessage(Message message, Session session) throws JMSException {
        following(container, message, session, () -> {
            deliver(message, session);
            return null;
        });
    }

    /** Begins to handle the message, and returns what to do at the listener's end. Returns null if no call is waiting for it. */
    private static Advice.@Nullable Exit follow(
            AbstractMessageListenerContainer container, Message message, Session session) throws JMSException {
        Handling handling = begin(Endpoint.of(container, () -> session).key(), message);
        return handling == null
                ? null
                : (result, thrown) -> {
                    Delivery delivery = handling.deliveries().get(0);
                    if (thrown != null) {
                        delivery.fail(thrown);
                    }
                    handling.leave();
                    if (delivery.hasFailed()
                            && container.isActive()
                            && container.getErrorHandler() instanceof ThenEnding) {
                        FAILED.set(delivery);
                    } else if (delivery.hasFailed() || !Commits.await(delivery, container, session)) {
                        delivery.end();
                    }
                };
    }

    /** Returns null for a message that no call is waiting for. A redelivery may reach another consumer before the first has ended. */
    static @Nullable Handling begin(Object recipient, Message message) {
        try {
            String id = message.getJMSMessageID();
            Delivery delivery = id == null ? null : Ledger.find(recipient, id);
            return delivery == null || delivery.wasAttempted()
                    ? null
                    : Handling.begin(Collections.singletonList(delivery));
        } catch (JMSException unreadable) {
            return null;
        }
    }

    @SuppressWarnings("unchecked")
    private void deliver(Message message, Session session) throws JMSException {
        if (own instanceof SessionAwareMessageListener) {
            ((SessionAwareMessageListener<Message>) own).onMessage(message, session);
        } else {
            ((MessageListener) own).onMessage(message);
        }
    }

    private record ThenEnding(ErrorHandler own) implements ErrorHandler {

        @Override
        public void handleError(Throwable failure) {
            Delivery delivery = FAILED.get();
            FAILED.remove();
            if (delivery == null) {
                own.handleError(failure);
                return;
            }
            try (Scope ofSender = delivery.enter()) {
                own.handleError(failure);
            } finally {
                delivery.end();
            }
        }
    }
}
