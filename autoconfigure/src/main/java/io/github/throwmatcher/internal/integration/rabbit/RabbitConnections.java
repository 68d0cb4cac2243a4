package io.github.throwmatcher.internal.integration.rabbit;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Command;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.MetricsCollector;
import com.rabbitmq.client.TrafficListener;
import io.github.throwmatcher.internal.reflect.PrivateField;
import io.github.throwmatcher.internal.reflect.Proxies;
import io.github.throwmatcher.internal.reflect.Spies;
import java.lang.reflect.Method;
import java.util.Objects;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.connection.AbstractConnectionFactory;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;

/** Hooks the connections that one of Spring's factories opens. It works beneath Spring's cache, so it sees each real channel once. */
final class RabbitConnections {

    private static final PrivateField OF_CLIENT =
            PrivateField.of(AbstractConnectionFactory.class, "rabbitConnectionFactory");
    private static final PrivateField FOR_PUBLISHERS =
            PrivateField.of(AbstractConnectionFactory.class, "publisherConnectionFactory");

    private RabbitConnections() {}

    static void hook(Object springs) {
        if (OF_CLIENT.get(springs) instanceof ConnectionFactory own
                && !AopUtils.isAopProxy(own)
                && !Spies.isMockOrSpy(own)) {
            ProxyFactory proxy = new ProxyFactory(own);
            proxy.setProxyTargetClass(true);
            proxy.addAdvice(
                    (MethodInterceptor) call -> call.getMethod().getName().equals("newConnection")
                            ? connect(own, call.getMethod(), call.getArguments())
                            : call.proceed());
            OF_CLIENT.set(springs, proxy.getProxy());
        }
        Object forPublishers = FOR_PUBLISHERS.get(springs);
        if (forPublishers != null) {
            hook(forPublishers);
        }
    }

    /** With a copy of the factory, so that the application's own keeps its settings. */
    private static Connection connect(ConnectionFactory own, Method newConnection, @Nullable Object[] arguments)
            throws Throwable {
        ConnectionFactory copy = own.clone();
        copy.setTrafficListener(new Inbound((TrafficListener)
                PrivateField.of(ConnectionFactory.class, "trafficListener").get(own)));
        if (own.getMetricsCollector() != null) {
            copy.setMetricsCollector(withoutOurConfirms(own.getMetricsCollector()));
        }
        Connection connection = (Connection)
                Objects.requireNonNull(AopUtils.invokeJoinpointUsingReflection(copy, newConnection, arguments));
        return Proxies.around(connection, (method, none, original) -> {
            Object made = original.call();
            return made instanceof Channel channel ? WatchedChannel.around(channel) : made;
        });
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
