package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import jakarta.jms.Topic;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.support.destination.DestinationResolver;
import org.springframework.util.AntPathMatcher;

/** A queue or a topic, by the name that the broker knows. */
record Address(boolean isTopic, String name) {

    private static final Pattern WILDCARD = Pattern.compile("[#>*]");

    /** ActiveMQ Classic gives each such queue a copy of what is sent to the topic that its name ends with. */
    private static final Pattern OF_VIRTUAL_TOPIC = Pattern.compile("Consumer\\.[^.]+\\.(VirtualTopic\\..+)");

    private static final Set<String> TAKES_THE_NAME_AS_IT_IS = Set.of(
            "org.springframework.jms.support.destination.DynamicDestinationResolver",
            "org.springframework.jms.support.destination.SimpleDestinationResolver");

    /** What each container's own resolver has made of its destination's name. */
    private static final WeakIdentityMap<Object, Map.Entry<String, Address>> RESOLVED = new WeakIdentityMap<>();

    /** What follows a question mark is an option of the consumer, and no part of the name. */
    Address {
        name = name.indexOf('?') < 0 ? name : name.substring(0, name.indexOf('?'));
    }

    static Address of(Destination destination) throws JMSException {
        if (destination instanceof Queue queue) {
            return new Address(false, queue.getQueueName());
        }
        return destination instanceof Topic topic
                ? new Address(true, topic.getTopicName())
                : new Address(false, destination.toString());
    }

    /** Asks the container's resolver, as the container does for its consumer. Some resolvers need the session. */
    static Address of(AbstractMessageListenerContainer container, Callable<Session> session) throws JMSException {
        Destination destination = container.getDestination();
        if (destination != null) {
            return of(destination);
        }
        String name = String.valueOf(container.getDestinationName());
        DestinationResolver resolver = container.getDestinationResolver();
        if (TAKES_THE_NAME_AS_IT_IS.contains(resolver.getClass().getName())) {
            return new Address(container.isPubSubDomain(), name);
        }
        Map.Entry<String, Address> known = RESOLVED.get(container);
        if (known != null && known.getKey().equals(name)) {
            return known.getValue();
        }
        try {
            Address resolved = of(resolver.resolveDestinationName(session.call(), name, container.isPubSubDomain()));
            RESOLVED.put(container, Map.entry(name, resolved));
            return resolved;
        } catch (Exception unresolvable) {
            return new Address(container.isPubSubDomain(), name); // Then the container has no consumer either.
        }
    }

    /** Whether a listener at this address gets what is sent to the destination. */
    boolean takes(Destination destination) throws JMSException {
        Address sentTo = of(destination);
        if (!destination.getClass().getName().startsWith("org.apache.activemq.command.")) {
            // Artemis names one queue of an address as address::queue.
            return matches(sentTo) || (name.contains("::") && name.startsWith(sentTo.name + "::"));
        }
        for (String part : name.split(",", -1)) { // A composite destination.
            Matcher virtual = OF_VIRTUAL_TOPIC.matcher(part.strip());
            if (new Address(isTopic, part.strip()).matches(sentTo)
                    || (!isTopic && virtual.matches() && new Address(true, virtual.group(1)).matches(sentTo))) {
                return true;
            }
        }
        return false;
    }

    /** This name may have the usual wildcards: {@code *} for one word, and {@code #} or {@code >} for any number. */
    private boolean matches(Address sentTo) {
        return equals(sentTo)
                || (isTopic == sentTo.isTopic()
                        && WILDCARD.matcher(name).find()
                        && new AntPathMatcher(".").match(name.replaceAll("[#>]", "**"), sentTo.name()));
    }

    @Override
    public String toString() {
        return (isTopic ? "the topic '" : "the queue '") + name + "'";
    }
}
