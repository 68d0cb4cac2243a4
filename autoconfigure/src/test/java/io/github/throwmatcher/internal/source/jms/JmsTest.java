package io.github.throwmatcher.internal.source.jms;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.internal.source.messages.Scripts.assertNotWaitedFor;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import jakarta.jms.MapMessage;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.config.SimpleJmsListenerEndpoint;
import org.springframework.jms.connection.JmsTransactionManager;
import org.springframework.jms.core.JmsClient;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.messaging.converter.MessageConversionException;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.support.TransactionTemplate;

@SpringJUnitConfig({JmsApp.class, JmsListeners.class})
@DirtiesContext
class JmsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    JmsTemplate jms;

    @Autowired
    ConnectionFactory connections;

    @Autowired
    DefaultJmsListenerContainerFactory factory;

    @Autowired
    JmsApp app;

    @Test
    void queues(@Autowired Worker worker) {
        assertFollowed(matcher, to("plain"));
        assertFollowed(matcher, to("reply"));
        assertFollowed(
                matcher,
                body -> jms.convertAndSend(
                        "plain", Scripts.of(() -> worker.run(Late.run(() -> jms.convertAndSend("reply", body))))));
        failureOf(() -> matcher.assertNothingThrown(() -> jms.convertAndSend("plain", Scripts.failing())))
                .hasFact("from", "the delivery from the queue 'plain' to the listener JmsListeners.run");
    }

    @Test
    void topics() {
        JmsTemplate publisher = new JmsTemplate(connections);
        publisher.setPubSubDomain(true);

        assertFollowed(matcher, body -> publisher.convertAndSend("news", body));
        assertFollowed(matcher, body -> publisher.convertAndSend("sport.chess", body));
        assertNotWaitedFor(matcher, body -> publisher.convertAndSend("sport.chess.blitz", body));
        failureOf(() -> matcher.catchAndMatch(() -> publisher.convertAndSend("news", "quiet")))
                .hasFact("followed", "2 background tasks");
    }

    @Test
    void otherWaysToSend() {
        assertFollowed(
                matcher,
                body -> JmsClient.create(connections).destination("plain").send(body));
        assertFollowed(matcher, body -> inContext(JMSContext.AUTO_ACKNOWLEDGE, body, context -> {}));
        assertFollowed(matcher, body -> inContext(JMSContext.SESSION_TRANSACTED, body, JMSContext::commit));
        assertNotWaitedFor(matcher, body -> inContext(JMSContext.SESSION_TRANSACTED, body, JMSContext::rollback));
    }

    @Test
    void aBareBodyBecomesTheSameMessage() throws JMSException {
        try (JMSContext context = connections.createContext()) {
            jakarta.jms.Queue queue = context.createQueue("unread");
            JMSProducer producer = context.createProducer().setProperty("kind", "x");
            matcher.assertNothingThrown(() -> {
                producer.send(queue, "text")
                        .send(queue, Map.of("key", 1))
                        .send(queue, new byte[] {7})
                        .send(queue, (Serializable) 8L);
            });

            JMSConsumer consumer = context.createConsumer(queue, "kind = 'x'");
            assertThat(consumer.receiveBody(String.class, 5_000)).isEqualTo("text");
            assertThat(((MapMessage) consumer.receive(5_000)).getInt("key")).isEqualTo(1);
            assertThat(consumer.receiveBody(byte[].class, 5_000)).containsExactly(7);
            assertThat(consumer.receiveBody(Long.class, 5_000)).isEqualTo(8L);
        }
    }

    @Test
    void aTransactedSendCountsFromItsCommit() {
        TransactionTemplate transaction = new TransactionTemplate(new JmsTransactionManager(connections));

        assertFollowed(matcher, body -> transaction.executeWithoutResult(status -> jms.convertAndSend("plain", body)));
        assertNotWaitedFor(
                matcher,
                body -> transaction.executeWithoutResult(status -> {
                    jms.convertAndSend("plain", body);
                    status.setRollbackOnly();
                }));
        transaction.executeWithoutResult(status -> {
            assertNotWaitedFor(matcher, to("plain"));
            status.setRollbackOnly();
        });
    }

    @Test
    void theFirstFailedDeliveryCountsAndTheErrorHandlerHasHadIt() {
        List<Throwable> handled = new CopyOnWriteArrayList<>();
        app.handled = failure -> {
            Late.awaitOwner();
            handled.add(failure.getCause());
        };

        Throwable matched =
                matcher.catchAndMatch(() -> jms.convertAndSend("plain", Scripts.failing(1, new AtomicInteger())));

        app.handled = failure -> {};
        assertThat(matched).hasMessage("attempt 1").isIn(handled);
    }

    @Test
    void conversionErrors() {
        matcher.catchAndMatch(() -> jms.convertAndSend("numbers", "no number"), MessageConversionException.class);
        failureOf(() -> matcher.catchAndMatch(() -> jms.convertAndSend("numbers", "no number"), Boom.class))
                .isDifferent();
        failureOf(() -> matcher.assertNothingThrown(() -> jms.convertAndSend("numbers", "no number")))
                .isUnwanted();
        matcher.assertNothingThrown(() -> jms.convertAndSend("numbers", "7"));
    }

    @Test
    void selectors() {
        assertFollowed(
                matcher,
                body -> jms.convertAndSend("picky", body, message -> {
                    message.setStringProperty("kind", "x");
                    return message;
                }));
        assertNotWaitedFor(matcher, to("picky"));
        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> jms.convertAndSend("obscure", "quiet")))
                .isTimeout()
                .hasFact("waiting", "the queue 'obscure' to the listener JmsListeners.run")
                .hasFact("waiting", "the selector \"JMSXGroupID = 'x'\" may not take it");
    }

    @Test
    void withNoRunningListenerThereIsNoWait(@Autowired JmsListenerEndpointRegistry registry) {
        registry.getListenerContainer("stopped").stop();

        assertNotWaitedFor(matcher, to("stopped"));
        assertNotWaitedFor(matcher, to("nobody"));
    }

    @Test
    void aTimeoutNamesAnotherConsumerOfTheQueue(@Autowired JmsListenerEndpointRegistry registry) {
        SimpleJmsListenerEndpoint endpoint = new SimpleJmsListenerEndpoint();
        endpoint.setId("outranked");
        endpoint.setDestination("contested");
        endpoint.setMessageListener(message -> {});
        // The broker serves a queue's consumers by rank, so the rival's higher one always wins.
        try (JMSContext rival = connections.createContext()) {
            JMSConsumer consumer = rival.createConsumer(rival.createQueue("contested?consumer-priority=9"));
            registry.registerListenerContainer(endpoint, factory, true);

            failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> {
                        jms.convertAndSend("contested", "taken");
                        assertThat(consumer.receiveBody(String.class, 5_000)).isEqualTo("taken");
                    }))
                    .isTimeout()
                    .hasFact("waiting", "the queue 'contested'")
                    .hasFact("waiting", "another context or consumer may have taken it");
        }
    }

    @Test
    void aMessageWithNoIdLeavesNoVerdict() {
        JmsTemplate anonymous = new JmsTemplate(connections);
        anonymous.setMessageIdEnabled(false);

        failureOf(() -> matcher.assertNothingThrown(() -> anonymous.convertAndSend("plain", "quiet")))
                .hasFact("reason", "no JMSMessageID");
    }

    @Test
    void aListenerThatIsRegisteredLaterIsFollowed(@Autowired JmsListenerEndpointRegistry registry) {
        SimpleJmsListenerEndpoint endpoint = new SimpleJmsListenerEndpoint();
        endpoint.setId("late");
        endpoint.setDestination("late");
        endpoint.setMessageListener(message -> Worker.failing("late").run());
        registry.registerListenerContainer(endpoint, factory, true);

        matcher.catchAndMatch(() -> jms.convertAndSend("late", "body"), "late");
    }

    @Test
    void parallelAssertions() throws Exception {
        Scripts.assertParallelVerdicts(matcher, to("plain"));
    }

    private Consumer<String> to(String queue) {
        return body -> jms.convertAndSend(queue, body);
    }

    private void inContext(int mode, String body, Consumer<JMSContext> then) {
        try (JMSContext context = connections.createContext(mode)) {
            context.createProducer().setPriority(4).send(context.createQueue("plain"), body);
            then.accept(context);
        }
    }
}
