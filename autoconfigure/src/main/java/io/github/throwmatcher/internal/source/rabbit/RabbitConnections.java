package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Command;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.MetricsCollector;
import com.rabbitmq.client.TrafficListener;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.Spies;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.connection.AbstractConnectionFactory;
import org.springframework.amqp.rabbit.connection.CompositeConnectionListener;
import org.springframework.amqp.rabbit.connection.ConnectionProxy;

/** Hooks the connections that one of Spring's factories opens. It works beneath Spring's cache, so it sees each real channel once. */
final class RabbitConnections {

    private static final PrivateField OF_CLIENT =
            PrivateField.of(AbstractConnectionFactory.class, "rabbitConnectionFactory");

    private static final PrivateField FOR_PUBLISHERS =
            PrivateField.of(AbstractConnectionFactory.class, "publisherConnectionFactory");
    private static final PrivateField TRAFFIC = PrivateField.of(ConnectionFactory.class, "trafficListener");
    private static final WeakIdentityMap<Object, Boolean> HOOKED = new WeakIdentityMap<>();

    private RabbitConnections() {}

    /**
     * Hooks each connection that the factory opens from now on.
     *
     * @param mayWriteFinalField whether a factory that pools its channels is hooked too, which takes such a write
     */
    static void hook(AbstractConnectionFactory ofSpring, boolean mayWriteFinalField) {
        if (OF_CLIENT.get(ofSpring) instanceof ConnectionFactory client
                && !Spies.isMockOrSpy(client)
                && HOOKED.put(ofSpring, true) == null) {
            hookClient(ofSpring);
            PrivateField listeners = PrivateField.of(AbstractConnectionFactory.class, "connectionListener");
            // Through the fields, since calling a spy would be an interaction.
            for (Object factory = ofSpring; factory != null; factory = FOR_PUBLISHERS.get(factory)) {
                listeners.require(factory, CompositeConnectionListener.class).addDelegate(connection -> {
                    if (connection != null && TRAFFIC.get(client) instanceof Inbound) {
                        watchChannelsOf(connection, mayWriteFinalField);
                    }
                });
            }
        }
    }

    /** Boot gives the client its metrics after the bean has been made, so this is called again when the context is ready. */
    static void hookClient(AbstractConnectionFactory ofSpring) {
        if (OF_CLIENT.get(ofSpring) instanceof ConnectionFactory client && !Spies.isMockOrSpy(client)) {
            if (!(TRAFFIC.get(client) instanceof Inbound)) {
                client.setTrafficListener(new Inbound((TrafficListener) TRAFFIC.get(client)));
            }
            if (client.getMetricsCollector() != null
                    && !Proxy.isProxyClass(client.getMetricsCollector().getClass())) {
                client.setMetricsCollector(withoutOurConfirms(client.getMetricsCollector()));
            }
        }
    }

    /** Spring tells its listeners of a new connection before anything has opened a channel on it. */
    private static void watchChannelsOf(Object connection, boolean mayWriteFinalField) {
        Proxies.Interceptor watching = (method, arguments, original) -> {
            Object made = original.call();
            boolean isTransacted = Arrays.asList(arguments).contains(true);
            return made instanceof Channel channel ? WatchedChannel.around(channel, isTransacted) : made;
        };
        boolean isCaching = connection instanceof ConnectionProxy;
        if (isCaching || mayWriteFinalField) {
            String inner = isCaching ? "target" : "delegate";
            PrivateField.write(
                    connection, inner, Proxies.around(PrivateField.read(connection, inner, Object.class), watching));
        }
    }

    /** Confirms that only we have asked for must not show in the application's metrics. */
    private static MetricsCollector withoutOurConfirms(MetricsCollector own) {
        return Proxies.around(own, (method, arguments, original) -> {
            if (method.getName().startsWith("basicPublish")
                    && arguments[0] instanceof Channel channel
                    && Publisher.confirmsOnlyForUs(channel)) {
                if (method.getName().equals("basicPublishAck")
                        || method.getName().equals("basicPublishNack")) {
                    return null;
                }
                if (arguments.length > 1 && arguments[1] instanceof Long) {
                    arguments[1] = 0L;
                }
            }
            return original.call();
        });
    }

    /** The only hook on the thread that reads the socket. A consumer may get the message much later, if it is busy. */
    private record Inbound(@Nullable TrafficListener own) implements TrafficListener {

        @Override
        public void read(Command command) {
            if (command.getMethod() instanceof AMQP.Basic.Deliver delivery
                    && command.getContentHeader() instanceof AMQP.BasicProperties properties) {
                Published message = Published.of(properties);
                if (message != null) {
                    message.wasRead(delivery.getConsumerTag());
                }
            }
            if (own != null) {
                own.read(command);
            }
        }

        @Override
        public void write(Command command) {
            if (own != null) {
                own.write(command);
            }
        }
    }
}
