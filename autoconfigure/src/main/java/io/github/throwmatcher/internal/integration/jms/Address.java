package io.github.throwmatcher.internal.integration.jms;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.support.destination.DestinationResolver;

/** A queue or a topic, by the name that the broker knows. */
record Address(boolean isTopic, String name) {

    static Address of(Destination destination) throws JMSException {
        if (destination instanceof Queue queue) {
            return new Address(false, queue.getQueueName());
        }
        return destination instanceof Topic topic
                ? new Address(true, topic.getTopicName())
                : new Address(false, destination.toString());
    }

    static Address of(AbstractMessageListenerContainer container) throws JMSException {
        Destination destination = container.getDestination();
        if (destination != null) {
            return of(destination);
        }
        String name = String.valueOf(container.getDestinationName());
        DestinationResolver resolver = container.getDestinationResolver();
        try {
            // Resolvers that look a name up, as in JNDI or the context, need no session. Those that do keep the name.
            return resolver.getClass().getSimpleName().matches("(Dynamic|Simple)DestinationResolver")
                    ? new Address(container.isPubSubDomain(), name)
                    : of(resolver.resolveDestinationName(null, name, container.isPubSubDomain()));
        } catch (RuntimeException needsSession) {
            return new Address(container.isPubSubDomain(), name);
        }
    }

    /** Whether a listener at this address gets what is sent to the other. Its name may have the usual wildcards. */
    boolean takes(Address sentTo) {
        if (equals(sentTo) || isTopic != sentTo.isTopic()) {
            return equals(sentTo);
        }
        String pattern = Arrays.stream(name.split("\\.", -1))
                .map(word -> switch (word) {
                    case "#", ">" -> "(\\..+)?";
                    case "*" -> "\\.[^.]+";
                    default -> "\\." + Pattern.quote(word);
                })
                .collect(Collectors.joining());
        return ("." + sentTo.name()).matches(pattern);
    }

    @Override
    public String toString() {
        return (isTopic ? "the topic '" : "the queue '") + name + "'";
    }
}
