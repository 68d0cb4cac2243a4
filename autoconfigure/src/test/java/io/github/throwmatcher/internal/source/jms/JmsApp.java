package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.testing.Worker;
import jakarta.jms.ConnectionFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.SimpleJmsListenerContainerFactory;
import org.springframework.jms.connection.CachingConnectionFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.scheduling.annotation.EnableAsync;

/** Artemis in this JVM, with no socket, and the beans around it. */
@Configuration(proxyBeanMethods = false)
@EnableJms
@EnableAsync
@Import(Worker.class)
public class JmsApp {

    private static final AtomicInteger BROKERS = new AtomicInteger();

    public volatile Consumer<Throwable> handled = failure -> {};

    private final String url = "vm://" + BROKERS.incrementAndGet();

    @Bean(initMethod = "start", destroyMethod = "stop")
    EmbeddedActiveMQ broker(@Value("${deliveries:2}") int deliveries) throws Exception {
        return new EmbeddedActiveMQ()
                .setConfiguration(new ConfigurationImpl()
                        .setPersistenceEnabled(false)
                        .setSecurityEnabled(false)
                        .setJMXManagementEnabled(false)
                        .addAddressSetting("#", new AddressSettings().setMaxDeliveryAttempts(deliveries))
                        .addAcceptorConfiguration("in-vm", url));
    }

    @Bean
    @DependsOn("broker")
    ConnectionFactory connectionFactory(@Value("${cached:true}") boolean cached) {
        ActiveMQConnectionFactory plain = new ActiveMQConnectionFactory(url);
        return cached ? new CachingConnectionFactory(plain) : plain;
    }

    @Bean
    JmsTemplate jmsTemplate(ConnectionFactory connections) {
        return new JmsTemplate(connections);
    }

    @Bean
    DefaultJmsListenerContainerFactory jmsListenerContainerFactory(ConnectionFactory connections) {
        DefaultJmsListenerContainerFactory factory = new DefaultJmsListenerContainerFactory();
        factory.setConnectionFactory(connections);
        factory.setSessionTransacted(true);
        factory.setReceiveTimeout(50L);
        factory.setErrorHandler(failure -> handled.accept(failure));
        return factory;
    }

    /** A simple container has subscribed by the time it has started. */
    @Bean
    SimpleJmsListenerContainerFactory topics(ConnectionFactory connections) {
        SimpleJmsListenerContainerFactory factory = new SimpleJmsListenerContainerFactory();
        factory.setConnectionFactory(connections);
        factory.setPubSubDomain(true);
        return factory;
    }
}
