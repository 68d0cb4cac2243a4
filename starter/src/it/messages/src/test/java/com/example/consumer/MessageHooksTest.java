package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.kafka.annotation.KafkaHandler;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.test.context.EmbeddedKafka;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.util.backoff.FixedBackOff;

@SpringBootTest(
        properties = {
            "throwmatcher.timeout=60s",
            "spring.kafka.bootstrap-servers=${spring.embedded.kafka.brokers}",
            "spring.kafka.consumer.auto-offset-reset=earliest",
            "spring.kafka.consumer.fetch-max-wait=20ms",
            "spring.artemis.mode=embedded",
            "spring.artemis.embedded.persistent=false"
        })
@EmbeddedKafka(
        partitions = 1,
        topics = {"orders", "batches", "later", "relayed"},
        brokerProperties = "offsets.topic.num.partitions=1")
@Import({MessageHooksTest.Listeners.class, MessageHooksTest.Handlers.class})
@DirtiesContext
@SuppressWarnings("FutureReturnValueIgnored")
class MessageHooksTest {

    private final String malformed = "malformed";
    private final String order = "order";

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    KafkaTemplate<String, String> kafka;

    @Autowired
    JmsTemplate jms;

    @Test
    void theManualsExamples() {
        matcher.catchAndMatch(() -> kafka.send("orders", malformed), InvalidOrder.class);
        matcher.assertNothingThrown(() -> jms.convertAndSend("orders", order));
    }

    @ParameterizedTest
    @ValueSource(strings = {"orders", "batches", "later", "relayed"})
    void kafka(String topic) {
        assertFollowed(body -> kafka.send(topic, body));
    }

    @ParameterizedTest
    @ValueSource(strings = {"orders", "replies"})
    void jms(String queue) {
        assertFollowed(body -> jms.convertAndSend(queue, body));
    }

    @Test
    void aSelectorThatTakesNothingMeansNoWait() {
        matcher.assertNothingThrown(() -> jms.convertAndSend("picky", malformed));
    }

    @Test
    void aScheduledMethodIsTestedByCallingIt(@Autowired Listeners reminders) {
        matcher.catchAndMatch(reminders::sendOverdue, InvalidOrder.class);
    }

    private void assertFollowed(Consumer<String> send) {
        matcher.catchAndMatch(() -> send.accept(malformed), InvalidOrder.class);
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> send.accept(malformed)))
                .hasCauseInstanceOf(InvalidOrder.class);
        assertThatThrownBy(() -> matcher.catchAndMatch(() -> send.accept(order)))
                .hasMessageStartingWith("Nothing was thrown");
    }

    private static void check(String body) {
        if (body.equals("malformed")) {
            throw new InvalidOrder();
        }
    }

    static class InvalidOrder extends RuntimeException {}

    static class Listeners {

        @Autowired
        JmsTemplate jms;

        @KafkaListener(id = "orders", topics = "orders")
        @JmsListener(destination = "orders")
        @JmsListener(destination = "picky", selector = "kind = 'x'")
        void order(String body) {
            check(body);
        }

        @KafkaListener(id = "batches", topics = "batches", batch = "true")
        void batch(List<String> bodies) {
            bodies.forEach(MessageHooksTest::check);
        }

        @KafkaListener(id = "relayed", topics = "relayed")
        void relay(String body) {
            jms.convertAndSend("replies", body);
        }

        @JmsListener(destination = "replies")
        @SendTo("orders")
        String reply(String body) {
            return body;
        }

        @Scheduled(cron = "@daily")
        void sendOverdue() {
            jms.convertAndSend("orders", "malformed");
        }

        @Bean
        static DefaultErrorHandler twoAttempts() {
            return new DefaultErrorHandler(new FixedBackOff(0, 1));
        }
    }

    @KafkaListener(id = "later", topics = "later")
    static class Handlers {

        @KafkaHandler
        CompletableFuture<Void> later(String body) {
            return CompletableFuture.runAsync(() -> check(body));
        }
    }
}
