package io.github.throwmatcher.internal.source.kafka;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DefaultAfterRollbackProcessor;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.requestreply.ReplyingKafkaTemplate;
import org.springframework.kafka.test.context.EmbeddedKafka;
import org.springframework.kafka.transaction.KafkaTransactionManager;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.util.backoff.FixedBackOff;

/** The failures of a message that its listener does not throw. */
@SpringJUnitConfig({KafkaApp.class, KafkaFailuresTest.Listeners.class})
@TestPropertySource(properties = {"throwmatcher.timeout=60s"})
@EmbeddedKafka(
        partitions = 1,
        topics = {"orders", "huge-reply", "ask", "answers", "numbers", "commit-transactional", "unread"},
        brokerProperties = {
            "offsets.topic.num.partitions=1",
            "message.max.bytes=20000",
            "transaction.state.log.replication.factor=1",
            "transaction.state.log.min.isr=1",
            "transaction.state.log.num.partitions=1"
        })
@DirtiesContext
@SuppressWarnings("FutureReturnValueIgnored")
class KafkaFailuresTest {

    private static final String TOO_LARGE = "x".repeat(30_000);

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    KafkaTemplate<Object, Object> kafka;

    /** A template throws a refusal that comes before its send has returned. So this one sends only once the assertion waits. */
    @Test
    void aSendThatTheBrokerRefusesCountsUnlessItsFutureIsRead() {
        KafkaTemplate<Object, Object> lingering =
                new KafkaTemplate<>(kafka.getProducerFactory(), Map.of("linger.ms", 600_000, "batch.size", 100_000));
        ValueCall<CompletableFuture<?>> refused = () -> {
            CompletableFuture<?> result = lingering.send("orders", TOO_LARGE);
            CompletableFuture.runAsync(Late.run(lingering::flush));
            return result;
        };
        Call send = refused::get;
        Call withATimeout = () -> refused.get().orTimeout(1, TimeUnit.HOURS);
        Call recovering = () -> refused.get().exceptionally(refusal -> null);

        matcher.catchAndMatch(send, RecordTooLargeException.class);
        failureOf(() -> matcher.assertNothingThrown(send)).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(withATimeout)).isUnwanted();
        matcher.assertNothingThrown(recovering);
        lingering.destroy();
    }

    @Test
    void aReplyThatCannotBeSentCounts() {
        Call send = () -> kafka.send("huge-reply", "");
        matcher.catchAndMatch(send, RecordTooLargeException.class);
        failureOf(() -> matcher.assertNothingThrown(send)).isUnwanted();
    }

    @Test
    void aCommitThatFailsAfterTheListenerCounts() {

        Call send = () -> kafka.send("commit-transactional", Scripts.refusingTheCommit());
        matcher.catchAndMatch(send, Boom.class, "no commit");
        failureOf(() -> matcher.assertNothingThrown(send)).isUnwanted();
    }

    @Test
    void aBrokerIsTheSameUnderAnotherAddress(
            @Autowired @Qualifier("respelled") KafkaTemplate<Object, Object> respelled) {
        assertFollowed(matcher, body -> respelled.send("orders", body));
    }

    @Test
    void aProducerThatTheContextDoesNotKnowIsNamed(@Autowired KafkaApp app) {
        DefaultKafkaProducerFactory<Object, Object> byHand = app.producers();
        try {
            failureOf(() -> matcher.assertNothingThrown(() -> {
                        new KafkaTemplate<>(byHand).send("orders", Scripts.of(Worker.failing("unseen")));
                    }))
                    .hasFact("reason", "a KafkaTemplate that the context does not know");
            matcher.assertNothingThrown(() -> new KafkaTemplate<>(byHand).send("unread", ""));
        } finally {
            byHand.destroy();
        }
    }

    @Test
    void theListenersExceptionStandsForAReplyThatNeverComes(
            @Autowired ReplyingKafkaTemplate<Object, Object, Object> asking) throws Exception {
        assertThat(asking.waitForAssignment(Duration.ofSeconds(30))).isTrue();
        matcher.catchAndMatch(() -> asking.sendAndReceive(question(Worker.failing("no answer"))), Boom.class);
        matcher.catchAndMatch(
                () -> asking.sendAndReceive(question(Worker.failing("no answer")))
                        .get(),
                Boom.class);
        failureOf(() -> matcher.catchAndMatch(
                        () -> asking.sendAndReceive(question(Worker.failing("no answer"))), IOException.class))
                .isDifferent();
    }

    @Test
    void aBatchsDeserialisationErrorCounts() {
        failureOf(() -> matcher.assertNothingThrown(() -> kafka.send("numbers", "three")))
                .isUnwanted();
        matcher.assertNothingThrown(() -> kafka.send("numbers", "four"));
    }

    @Test
    void reportsNameTheListenersMethodOrTheTopicThatNobodyReads() {
        failureOf(() -> matcher.assertNothingThrown(() -> kafka.send("orders", Scripts.failing())))
                .hasFact("from", "Listeners.run");
        failureOf(() -> matcher.catchAndMatch(() -> kafka.send("unread", ""))).hasFact("hint", "the topic 'unread'");
    }

    private static ProducerRecord<Object, Object> question(Runnable script) {
        return new ProducerRecord<>("ask", Scripts.of(script));
    }

    static class Listeners {

        @KafkaListener(id = "orders", topics = "orders")
        @KafkaListener(id = "commit", topics = "commit-transactional", containerFactory = "committing")
        void run(String body) {
            Scripts.run(body);
        }

        @KafkaListener(id = "ask", topics = "ask")
        @SendTo
        String answer(String body) {
            Scripts.run(body);
            return body;
        }

        @KafkaListener(id = "huge-reply", topics = "huge-reply")
        @SendTo("unread")
        String replyAtLength(String body) {
            return TOO_LARGE;
        }

        /** Kafka's deserialiser takes any four bytes for a number. */
        @KafkaListener(
                id = "numbers",
                topics = "numbers",
                batch = "true",
                properties = {
                    "value.deserializer=org.springframework.kafka.support.serializer.ErrorHandlingDeserializer",
                    "spring.deserializer.value.delegate.class=org.apache.kafka.common.serialization.IntegerDeserializer"
                })
        void count(List<ConsumerRecord<String, Integer>> numbers) {}

        @Bean
        static ConcurrentKafkaListenerContainerFactory<Object, Object> committing(
                ConsumerFactory<Object, Object> consumers, KafkaApp app) {
            KafkaTransactionManager<Object, Object> transactions =
                    new KafkaTransactionManager<>(app.transactional("commit-"));
            transactions.setTransactionSynchronization(AbstractPlatformTransactionManager.SYNCHRONIZATION_ALWAYS);
            ConcurrentKafkaListenerContainerFactory<Object, Object> factory =
                    new ConcurrentKafkaListenerContainerFactory<>();
            factory.setConsumerFactory(consumers);
            factory.getContainerProperties().setKafkaAwareTransactionManager(transactions);
            factory.setAfterRollbackProcessor(new DefaultAfterRollbackProcessor<>(new FixedBackOff(0, 0)));
            return factory;
        }

        @Bean
        static KafkaTemplate<Object, Object> respelled(KafkaApp app) {
            return new KafkaTemplate<>(
                    app.producers(),
                    Map.of("bootstrap.servers", "PLAINTEXT://" + app.brokers.replace("localhost", "LocalHost")));
        }

        @Bean
        static ReplyingKafkaTemplate<Object, Object, Object> asking(
                ProducerFactory<Object, Object> producers, ConsumerFactory<Object, Object> consumers) {
            ContainerProperties answers = new ContainerProperties("answers");
            answers.setGroupId("answers");
            ReplyingKafkaTemplate<Object, Object, Object> template =
                    new ReplyingKafkaTemplate<>(producers, new KafkaMessageListenerContainer<>(consumers, answers));
            template.setDefaultReplyTimeout(Duration.ofSeconds(1));
            return template;
        }
    }
}
