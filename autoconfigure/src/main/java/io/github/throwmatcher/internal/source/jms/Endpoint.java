package io.github.throwmatcher.internal.source.jms;

import java.util.List;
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

    static Endpoint of(AbstractMessageListenerContainer container, Address address, Supplier<String> name) {
        return new Endpoint(
                keyOf(
                        address,
                        container.isSubscriptionShared() ? String.valueOf(container.getSubscriptionName()) : null,
                        container),
                address,
                container.getMessageSelector(),
                name,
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
