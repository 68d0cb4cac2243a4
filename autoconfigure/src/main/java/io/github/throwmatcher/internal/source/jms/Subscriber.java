package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.source.messages.Recipient;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The listeners that compete for one copy of a message: all those of a queue, or those of one subscription to a topic. */
record Subscriber(Object key, Address address, List<Endpoint> endpoints) implements Recipient {

    /** The running subscribers of a destination. */
    static List<Subscriber> of(Destination destination, List<Endpoint> all) throws JMSException {
        Address sentTo = Address.of(destination);
        Map<Object, Subscriber> subscribers = new LinkedHashMap<>();
        for (Endpoint endpoint : all) {
            if (endpoint.isRunning().getAsBoolean() && endpoint.address().takes(destination)) {
                subscribers
                        .computeIfAbsent(endpoint.key(), key -> new Subscriber(key, sentTo, new ArrayList<>()))
                        .endpoints()
                        .add(endpoint);
            }
        }
        return List.copyOf(subscribers.values());
    }

    /** Whether any of the listeners' selectors takes the message. Where that cannot be told, it is taken to. */
    boolean maySelect(Message message) {
        return endpoints.stream()
                .map(Endpoint::selector)
                .anyMatch(selector -> selector == null || selector.isBlank() || Selectors.mayMatch(selector, message));
    }

    @Override
    public String describe() {
        return "the delivery from " + address + " to "
                + endpoints.stream().map(endpoint -> endpoint.name().get()).collect(Collectors.joining(" or "));
    }

    @Override
    public String whyUndelivered(@Nullable Object messageId) {
        String selector = endpoints.get(0).selector();
        if (endpoints.stream().noneMatch(endpoint -> endpoint.isRunning().getAsBoolean())) {
            return "the container has been stopped";
        }
        if (StringUtils.hasText(selector)) {
            return "the selector \"" + selector + "\" may not take it";
        }
        return address.isTopic()
                ? "the listener may not have subscribed yet, or the message has a delivery delay"
                : "another context or consumer may have taken it, earlier messages may be holding the listener up, or it has a delivery delay";
    }
}
