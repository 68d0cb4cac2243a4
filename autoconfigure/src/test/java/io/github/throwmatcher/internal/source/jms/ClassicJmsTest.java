package io.github.throwmatcher.internal.source.jms;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.internal.source.messages.Scripts.assertNotWaitedFor;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.function.Consumer;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.command.ActiveMQTopic;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.SimpleJmsListenerContainerFactory;
import org.springframework.jms.connection.JmsTransactionManager;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;

/** Where a listener's messages come from is the broker's to say. ActiveMQ Classic has the most ways to name that. */
@SpringJUnitConfig
@DirtiesContext
class ClassicJmsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ConnectionFactory connections;

    @Test
    void aDestinationIsWhatTheResolverMakesOfItsName() {
        assertFollowed(matcher, toQueue("test.resolved"));
        assertNotWaitedFor(matcher, toQueue("resolved"));
    }

    @Test
    void consumerOptionsAreNoPartOfTheName() {
        assertFollowed(matcher, toQueue("tuned"));
    }

    @Test
    void aVirtualTopicFeedsItsQueues() {
        assertFollowed(matcher, toTopic("VirtualTopic.orders", "any"));
    }

    @Test
    void aListenerIsWaitedForOnlyIfItsSelectorTakesTheMessage() {
        assertFollowed(matcher, toTopic("picky", "taken"));
        assertNotWaitedFor(matcher, toTopic("picky", "other"));
    }

    @Test
    void aPlainConsumersListenerIsFollowedUntilItIsClosed() throws JMSException {
        try (Connection connection = connections.createConnection()) {
            Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
            session.createConsumer(session.createTopic("by-hand"))
                    .setMessageListener(message -> Scripts.run(textOf(message)));
            connection.start();
            assertFollowed(matcher, toTopic("by-hand", "any"));
        }
        assertNotWaitedFor(matcher, toTopic("by-hand", "any"));
    }

    @Test
    void aCommitThatFailsAfterTheListenerCounts() {

        Call send = () -> toQueue("transactional").accept(Scripts.refusingTheCommit());
        matcher.catchAndMatch(send, Boom.class, "no commit");
        failureOf(() -> matcher.assertNothingThrown(send)).isUnwanted();
        assertFollowed(matcher, toQueue("transactional"));
    }

    @Test
    void aTemplateThatTheContextDoesNotKnowIsNamed() {
        JmsTemplate byHand = new JmsTemplate(App.connectionFactory());
        failureOf(() -> matcher.assertNothingThrown(
                        () -> byHand.convertAndSend("tuned", Scripts.of(Worker.failing("unseen")))))
                .hasFact("reason", "the queue 'tuned' was sent by a JmsTemplate");
        matcher.assertNothingThrown(() -> byHand.convertAndSend("unread", ""));
    }

    @Test
    void anErrorInAListenerIsShown() {
        String body = Scripts.of(() -> assertThat(1).as("the listener's check").isZero());
        failureOf(() -> matcher.assertNothingThrown(
                        () -> toQueue("test.resolved").accept(body)))
                .isUnwanted()
                .hasFact("but was", "the listener's check");
    }

    @Test
    void theReportNamesADestinationThatNobodyListensTo() {
        failureOf(() -> matcher.catchAndMatch(() -> toQueue("ordres").accept("")))
                .hasFact("hint", "the queue 'ordres'");
    }

    private Consumer<String> toQueue(String name) {
        return body -> new JmsTemplate(connections).convertAndSend(name, body);
    }

    private Consumer<String> toTopic(String name, String kind) {
        return body -> new JmsTemplate(connections).convertAndSend(new ActiveMQTopic(name), body, message -> {
            message.setStringProperty("kind", kind);
            return message;
        });
    }

    private static String textOf(Message message) {
        try {
            return ((TextMessage) message).getText();
        } catch (JMSException unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableJms
    static class App {

        @Bean(initMethod = "start", destroyMethod = "stop")
        static BrokerService broker() {
            BrokerService broker = new BrokerService();
            broker.setBrokerName("classic");
            broker.setPersistent(false);
            broker.setUseJmx(false);
            return broker;
        }

        @Bean
        @DependsOn("broker")
        static ConnectionFactory connectionFactory() {
            return new ActiveMQConnectionFactory(
                    "vm://classic?create=false&jms.redeliveryPolicy.maximumRedeliveries=0");
        }

        @Bean
        static SimpleJmsListenerContainerFactory jmsListenerContainerFactory(ConnectionFactory connections) {
            SimpleJmsListenerContainerFactory factory = new SimpleJmsListenerContainerFactory();
            factory.setConnectionFactory(connections);
            return factory;
        }

        @Bean
        static SimpleJmsListenerContainerFactory topics(ConnectionFactory connections) {
            SimpleJmsListenerContainerFactory factory = jmsListenerContainerFactory(connections);
            factory.setPubSubDomain(true);
            return factory;
        }

        @Bean
        static SimpleJmsListenerContainerFactory prefixed(ConnectionFactory connections) {
            SimpleJmsListenerContainerFactory factory = jmsListenerContainerFactory(connections);
            factory.setDestinationResolver((session, name, isTopic) -> session.createQueue("test." + name));
            return factory;
        }

        @Bean
        static DefaultJmsListenerContainerFactory transactional(ConnectionFactory connections) {
            JmsTransactionManager transactions = new JmsTransactionManager(connections);
            transactions.setTransactionSynchronization(AbstractPlatformTransactionManager.SYNCHRONIZATION_ALWAYS);
            DefaultJmsListenerContainerFactory factory = new DefaultJmsListenerContainerFactory();
            factory.setConnectionFactory(connections);
            factory.setTransactionManager(transactions);
            factory.setReceiveTimeout(200L);
            return factory;
        }

        @JmsListener(destination = "resolved", containerFactory = "prefixed")
        @JmsListener(destination = "tuned?consumer.prefetchSize=1")
        @JmsListener(destination = "Consumer.billing.VirtualTopic.orders")
        @JmsListener(destination = "picky", containerFactory = "topics", selector = "kind = 'taken'")
        @JmsListener(destination = "transactional", containerFactory = "transactional")
        void run(String body) {
            Scripts.run(body);
        }
    }
}
