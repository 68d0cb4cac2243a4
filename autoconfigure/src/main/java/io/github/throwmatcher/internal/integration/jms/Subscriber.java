package io.github.throwmatcher.internal.integration.jms;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.message.Recipient;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.MessageListenerContainer;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** The containers that compete for one copy of a message: all those of a queue, or those of one subscription to a topic. */
record Subscriber(Object key, Address address, List<AbstractMessageListenerContainer> containers) implements Recipient {

    private static final boolean SELECTORS_PRESENT = ClassUtils.isPresent(
            "org.apache.activemq.artemis.selector.impl.SelectorParser", Subscriber.class.getClassLoader());

    /** The running subscribers of a destination. */
    static List<Subscriber> of(Destination destination, Stream<MessageListenerContainer> all, TrackedWork sender)
            throws JMSException {
        Address sentTo = Address.of(destination);
        Map<Object, Subscriber> subscribers = new LinkedHashMap<>();
        for (MessageListenerContainer any :
                all.filter(MessageListenerContainer::isRunning).toList()) {
            if (!(any instanceof AbstractMessageListenerContainer container)) {
                sender.cannotFollow(new BlindSpot(
                        "the context has a " + any.getClass().getSimpleName() + ", whose listeners cannot be hooked",
                        "use Spring's default or simple container in tests"));
            } else if (Address.of(container).takes(sentTo)) {
                Listening.hook(container); // A test may have given it another listener.
                subscribers
                        .computeIfAbsent(keyOf(container), key -> new Subscriber(key, sentTo, new ArrayList<>()))
                        .containers()
                        .add(container);
            }
        }
        return List.copyOf(subscribers.values());
    }

    static Object keyOf(AbstractMessageListenerContainer container) throws JMSException {
        Address address = Address.of(container);
        if (!address.isTopic()) {
            return address;
        }
        return container.isSubscriptionShared()
                ? List.of(address, String.valueOf(container.getSubscriptionName()))
                : container;
    }

    /** True also where that cannot be told. */
    boolean maySelect(Message message) {
        return containers.stream()
                .map(AbstractMessageListenerContainer::getMessageSelector)
                .anyMatch(selector ->
                        !StringUtils.hasText(selector) || !SELECTORS_PRESENT || Selectors.mayMatch(selector, message));
    }

    @Override
    public String describe() {
        return "the delivery from " + address + " to "
                + containers.stream().map(Listening::nameOf).collect(Collectors.joining(" or "));
    }

    @Override
    public String whyUndelivered(@Nullable Object messageId) {
        AbstractMessageListenerContainer container = containers.get(0);
        if (containers.stream().noneMatch(AbstractMessageListenerContainer::isRunning)) {
            return "the container has been stopped";
        }
        if (StringUtils.hasText(container.getMessageSelector())) {
            return "the selector \"" + container.getMessageSelector() + "\" may not take it";
        }
        return address.isTopic()
                ? "the listener may not have subscribed yet, or the message has a delivery delay"
                : "another context or consumer may have taken it, earlier messages may be holding the listener up, or it has a delivery delay";
    }
}
