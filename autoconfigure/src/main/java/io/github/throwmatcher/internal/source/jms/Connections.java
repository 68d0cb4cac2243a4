package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.Spies;
import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.XAJMSContext;
import jakarta.jms.XASession;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.InfrastructureProxy;
import org.springframework.util.ReflectionUtils;

/**
 * Leads every send, in the classic and the simplified API, to the {@link Outbox} of its session.
 *
 * @param mayBeNoticed whether a factory gets a proxy even if a test can then no longer cast it or verify it
 */
record Connections(Endpoints endpoints, BooleanSupplier mayBeNoticed) {

    private static final String TARGET = "targetConnectionFactory";

    /** Marks a factory that is watched. As an infrastructure proxy, it is the same resource to a transaction. */
    public interface Watched extends InfrastructureProxy {}

    /** Spring's caching and delegating factories stay as they are, and what they delegate to is watched. */
    ConnectionFactory watch(ConnectionFactory factory) {
        if (factory instanceof Watched || factory.getClass().getName().contains("$MockitoMock$")) {
            return factory;
        }
        if (ReflectionUtils.findField(factory.getClass(), TARGET) != null) {
            if (PrivateField.read(factory, TARGET) instanceof ConnectionFactory own) {
                PrivateField.write(factory, TARGET, watch(own));
            }
            return factory;
        }
        if (!mayBeNoticed.getAsBoolean()
                && (Spies.isMockOrSpy(factory) || !Proxies.canBeSubclassed(factory.getClass()))) {
            return factory;
        }
        Proxies.Interceptor watching = (method, arguments, original) ->
                method.getDeclaringClass() == InfrastructureProxy.class ? factory : watchMade(original.call(), null);
        return Proxies.ofSpring(factory, !Modifier.isFinal(factory.getClass().getModifiers()), watching, Watched.class);
    }

    private @Nullable Object watchMade(@Nullable Object made, @Nullable Lifetime around) throws JMSException {
        if (made instanceof Connection connection) {
            Lifetime lifetime = new Lifetime(null, false);
            return Proxies.keepingClass(connection, (method, arguments, original) -> {
                lifetime.note(method);
                return watchMade(original.call(), lifetime);
            });
        }
        if (made instanceof Session session) {
            return watch(session, new Lifetime(around, true));
        }
        return made instanceof JMSContext context ? watch(context) : made;
    }

    /** Only its transaction manager sees an XA session commit, so there a send counts at once. */
    private Session watch(Session session, Lifetime lifetime) {
        Outbox outbox =
                new Outbox(endpoints, () -> session, () -> session.getTransacted() && !(session instanceof XASession));
        return Proxies.keepingClass(session, (method, arguments, original) -> {
            lifetime.note(method);
            Object made = Commits.around(outbox, method, () -> outbox.around(method, original));
            if (made instanceof MessageConsumer) {
                return endpoints.watch(made, method, arguments, lifetime);
            }
            return made instanceof MessageProducer producer ? watch(producer, outbox) : made;
        });
    }

    private static MessageProducer watch(MessageProducer producer, Outbox outbox) {
        return Proxies.around(producer, (method, arguments, original) -> {
            if (!method.getName().equals("send") && !method.getName().equals("publish")) {
                return original.call();
            }
            boolean addressed = Destination.class.isAssignableFrom(method.getParameterTypes()[0]);
            return outbox.send(
                    addressed ? (Destination) arguments[0] : producer.getDestination(),
                    (Message) arguments[addressed ? 1 : 0],
                    original);
        });
    }

    private JMSContext watch(JMSContext context) {
        Lifetime lifetime = new Lifetime(null, true);
        Outbox outbox = new Outbox(
                endpoints,
                () -> asSession(context),
                () -> context.getTransacted() && !(context instanceof XAJMSContext));
        return Proxies.around(context, (method, arguments, original) -> {
            lifetime.note(method);
            Object made = outbox.around(method, original);
            if (made instanceof JMSConsumer) {
                return endpoints.watch(made, method, arguments, lifetime);
            }
            return made instanceof JMSProducer producer ? watch(producer, context, outbox) : watchMade(made, null);
        });
    }

    /** A destination resolver takes a session, and needs only {@code createQueue} and {@code createTopic}. A context has both. */
    private static Session asSession(JMSContext context) {
        return (Session) ByName.implement(Session.class, (method, name) -> ByName.callWith(context, method, name));
    }

    private static JMSProducer watch(JMSProducer producer, JMSContext context, Outbox outbox) {
        return Proxies.around(producer, (method, arguments, original) -> {
            if (!method.getName().equals("send") || !TrackedWork.threadHasOwner()) {
                return original.call();
            }
            Destination destination = (Destination) arguments[0];
            Message message = messageWith(arguments[1], method.getParameterTypes()[1], context);
            return outbox.send(destination, message, () -> producer.send(destination, message));
        });
    }

    /** A producer keeps the message that it makes of a bare body, and so its id, to itself. This is the same message. */
    private static @Nullable Message messageWith(@Nullable Object body, Class<?> type, JMSContext context)
            throws JMSException {
        if (type == Message.class) {
            return (Message) body;
        }
        if (type == String.class) {
            return context.createTextMessage((String) body);
        }
        if (type == Serializable.class) {
            return context.createObjectMessage((Serializable) body);
        }
        if (type == byte[].class) {
            BytesMessage bytes = context.createBytesMessage();
            if (body != null) {
                bytes.writeBytes((byte[]) body);
            }
            return bytes;
        }
        MapMessage map = context.createMapMessage();
        for (Map.Entry<?, ?> entry : (body == null ? Map.of() : (Map<?, ?>) body).entrySet()) {
            map.setObject((String) entry.getKey(), entry.getValue());
        }
        return map;
    }
}
