package io.github.throwmatcher.internal.source.jms;

import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.listener.AbstractMessageListenerContainer;

/**
 * One listener of a destination: that of a container, or of a plain consumer.
 *
 * @param key equal for all the listeners that compete for one copy of a message
 */
record Endpoint(
        Object key, Address address, @Nullable String selector, Supplier<String> name, BooleanSupplier isRunning) {

    static Endpoint of(AbstractMessageListenerContainer container, Callable<Session> session) throws JMSException {
        Address address = Address.of(container, session);
        String shared = container.isSubscriptionShared() ? String.valueOf(container.getSubscriptionName()) : null;
        return new Endpoint(
                keyOf(address, shared, container),
                address,
                container.getMessageSelector(),
                () -> Listening.nameOf(container),
                container::isRunning);
    }

    /** The consumers of a queue share its messages. Those of a topic do so only under one subscription's name. */
    static Object keyOf(Address address, @Nullable String sharedSubscription, Object consumer) {
        if (!address.isTopic()) {
            return address;
        }
        return sharedSubscription == null ? consumer : List.of(address, sharedSubscription);
    }
}
