package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.BrokerHook;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.support.Proxies;
import jakarta.jms.Destination;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageListener;
import jakarta.jms.Session;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.MessageListenerContainer;
import org.springframework.util.ClassUtils;

/** All the JMS listeners of one context: those of its containers, and those of plain consumers from its connection factories. */
final class Endpoints {

    private final BrokerHook<MessageListenerContainer> containers;
    private final Set<Endpoint> plain = ConcurrentHashMap.newKeySet();

    Endpoints(BrokerHook<MessageListenerContainer> containers) {
        this.containers = containers;
    }

    List<Subscriber> subscribersOf(Destination destination, Callable<Session> session, TrackedWork sender)
            throws JMSException {
        List<Endpoint> all = new ArrayList<>(plain);
        for (MessageListenerContainer any : containers.running().toList()) {
            if (any instanceof AbstractMessageListenerContainer container) {

                all.add(Endpoint.of(container, session));
            } else {
                sender.cannotFollow(new BlindSpot(
                        "the context has a " + any.getClass().getSimpleName() + ", whose listeners cannot be hooked",
                        "use Spring's default or simple container in tests"));
            }
        }
        List<Subscriber> subscribers = Subscriber.of(destination, all);
        if (subscribers.isEmpty()) {
            sender.hint("no running listener of the context reads " + Address.of(destination));
        } else {
            // A listener of another cached context may take the message.
            JmsHook.JMS
                    .inAllContexts()
                    .flatMap(BrokerHook::all)
                    .forEach(container -> Listening.hook(container, sender));
        }
        return subscribers;
    }

    /**
     * Follows the listener that a consumer is given, unless a container gives it.
     *
     * @param creation the session's or the context's method that made the consumer from these arguments
     */
    Object watch(Object consumer, Method creation, @Nullable Object[] created, Lifetime session) throws JMSException {
        Address address = Address.of((Destination) Objects.requireNonNull(created[0]));
        String shared = creation.getName().startsWith("createShared") ? String.valueOf(created[1]) : null;
        Object key = Endpoint.keyOf(address, shared, consumer);
        String selector = consumer instanceof MessageConsumer classic
                ? classic.getMessageSelector()
                : ((JMSConsumer) consumer).getMessageSelector();
        Lifetime lifetime = new Lifetime(session, true);
        return Proxies.around(consumer, (method, arguments, original) -> {
            lifetime.note(method);
            if (method.getName().equals("setMessageListener")) {
                plain.removeIf(endpoint ->
                        endpoint.isRunning() instanceof Lifetime its && (its.equals(lifetime) || its.isOver()));
                if (arguments[0] instanceof MessageListener own
                        && !own.getClass().getName().startsWith("org.springframework.jms.listener.Simple")) {
                    arguments[0] = new PlainListener(own, key);
                    Supplier<String> name = () -> "the listener " + ClassUtils.getShortName(own.getClass());
                    plain.add(new Endpoint(key, address, selector, name, lifetime));
                }
            }
            Object result = original.call();
            return result instanceof PlainListener ours ? ours.own() : result;
        });
    }

    private record PlainListener(MessageListener own, Object key) implements MessageListener {

        @Override
        public void onMessage(Message message) {
            Handling handling = Listening.begin(key, message);
            try {
                own.onMessage(message);
            } catch (RuntimeException | Error failure) {
                if (handling != null) {
                    handling.fail(failure);
                }
                throw failure;
            } finally {
                if (handling != null) {
                    handling.leave();
                    handling.deliveries().forEach(Delivery::end);
                }
            }
        }
    }
}
