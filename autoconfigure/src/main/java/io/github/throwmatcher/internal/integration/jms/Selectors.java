package io.github.throwmatcher.internal.integration.jms;

import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.selector.filter.FilterException;
import org.apache.activemq.artemis.selector.filter.Filterable;
import org.apache.activemq.artemis.selector.impl.SelectorParser;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** JMS has no way to try a selector, and a browser races the listener. So this borrows Artemis's parser where that is present. */
final class Selectors {

    private Selectors() {}

    /** True also where that cannot be told. */
    static boolean mayMatch(String selector, Message message) {
        try {
            return SelectorParser.parse(selector).matches(new Fields(message));
        } catch (FilterException | RuntimeException | LinkageError unknown) {
            return true;
        }
    }

    private record Fields(Message message) implements Filterable {

        @Override
        public @Nullable Object getProperty(SimpleString field) {
            String name = field.toString();
            try {
                return switch (name) {
                    case "JMSType" -> message.getJMSType();
                    case "JMSPriority" -> message.getJMSPriority();
                    case "JMSCorrelationID" -> message.getJMSCorrelationID();
                    case "JMSMessageID" -> message.getJMSMessageID();
                    case "JMSTimestamp" -> message.getJMSTimestamp();
                    case "JMSDeliveryMode" ->
                        message.getJMSDeliveryMode() == DeliveryMode.PERSISTENT ? "PERSISTENT" : "NON_PERSISTENT";
                    default -> {
                        Assert.state(!name.matches("(JMS|AMQ|_AMQ).*"), "the broker may set it");
                        yield message.getObjectProperty(name);
                    }
                };
            } catch (JMSException unreadable) {
                throw new IllegalStateException(unreadable);
            }
        }

        @Override
        public <T> T getBodyAs(Class<T> type) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Object getLocalConnectionId() {
            throw new UnsupportedOperationException();
        }
    }
}
