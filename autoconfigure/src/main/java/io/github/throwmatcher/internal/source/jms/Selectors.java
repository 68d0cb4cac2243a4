package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Copies;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.util.Objects;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.selector.filter.FilterException;
import org.apache.activemq.artemis.selector.filter.Filterable;
import org.apache.activemq.artemis.selector.impl.SelectorParser;
import org.jspecify.annotations.Nullable;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.Assert;

/** JMS has no way to try a selector, and a browser races the listener. So this borrows the parser of ActiveMQ Classic or Artemis. */
final class Selectors {

    private Selectors() {}

    /** Whether the selector takes the message. Where that cannot be told, it is taken to. */
    static boolean mayMatch(String selector, Message message) {
        try {
            return ByName.isA(message, "org.apache.activemq.command.ActiveMQMessage")
                    ? matchesInClassic(selector, message)
                    : Fields.match(selector, message);
        } catch (Exception | LinkageError unknown) {
            return true;
        }
    }

    private static boolean matchesInClassic(String selector, Message message) {
        Object context = Copies.construct(
                ByName.classBeside(message, "org.apache.activemq.filter.NonCachedMessageEvaluationContext"));
        ByName.callWith(context, "setMessageReference", message);
        Object expression = ReflectionTestUtils.invokeMethod(
                ByName.classBeside(message, "org.apache.activemq.selector.SelectorParser"), "parse", selector);
        return Boolean.TRUE.equals(ByName.callWith(Objects.requireNonNull(expression), "matches", context));
    }

    /** A message as Artemis's selectors read it. This class is loaded only when one is tried, since Artemis may be absent. */
    private record Fields(Message message) implements Filterable {

        static boolean match(String selector, Message message) throws FilterException {
            return SelectorParser.parse(selector).matches(new Fields(message));
        }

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
