package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.RetryableTopic;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.KafkaListenerErrorHandler;
import org.springframework.kafka.listener.adapter.RecordFilterStrategy;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import reactor.core.publisher.Mono;

/** Each listens to the topic of its own name, unless it says otherwise. */
class KafkaListeners {

    private final Set<Long> refused = ConcurrentHashMap.newKeySet();

    @KafkaListener(id = "plain", topics = "plain")
    @KafkaListener(id = "second", topics = "two")
    @KafkaListener(id = "retry", topics = "retry")
    @KafkaListener(id = "retry-held", topics = "retry-held")
    @KafkaListener(id = "retry-transactional", topics = "retry-transactional")
    @KafkaListener(id = "forever", topics = "forever")
    @KafkaListener(id = "filtered", topics = "filtered", filter = "dropsAll")
    @KafkaListener(id = "swallowed", topics = "swallowed", errorHandler = "swallows")
    @KafkaListener(id = "stopped", topics = "stopped", autoStartup = "false")
    @KafkaListener(id = "latest", topics = "latest", properties = "auto.offset.reset=latest", autoStartup = "false")
    @KafkaListener(id = "committed", topics = "committed", properties = "isolation.level=read_committed")
    @KafkaListener(
            id = "assigned",
            topicPartitions = @org.springframework.kafka.annotation.TopicPartition(topic = "split", partitions = "0"))
    void run(String body) {
        Scripts.run(body);
    }

    @KafkaListener(id = "pattern", topicPattern = "pat+ern")
    void runByPattern(String body) {
        Scripts.run(body);
    }

    @RetryableTopic(
            attempts = "3",
            backOff = @org.springframework.kafka.annotation.BackOff(delay = 30),
            autoCreateTopics = "false",
            kafkaTemplate = "kafkaTemplate")
    @KafkaListener(id = "forwarded", topics = "forwarded")
    void runWithRetryTopics(String body) {
        Scripts.run(body);
    }

    @KafkaListener(id = "first", topics = "two")
    void ignore(String body) {}

    @KafkaListener(id = "batch", topics = "batch", batch = "true")
    @KafkaListener(id = "retry-batch", topics = "retry-batch", batch = "true")
    void runAll(List<String> bodies) {
        bodies.forEach(Scripts::run);
    }

    @KafkaListener(id = "named", topics = "named", batch = "true")
    @KafkaListener(id = "named-held", topics = "named-held", batch = "true")
    void runAllAndNameTheFailure(List<String> bodies) {
        for (int i = 0; i < bodies.size(); i++) {
            try {
                Scripts.run(bodies.get(i));
            } catch (Boom failure) {
                throw new BatchListenerFailedException("failed", failure, i);
            }
        }
    }

    @KafkaListener(id = "manual", topics = "manual")
    void refuseOnce(ConsumerRecord<String, String> record, Acknowledgment acknowledgment) {
        if (refused.add(record.offset())) {
            acknowledgment.nack(Duration.ZERO);
        } else {
            Scripts.run(record.value());
            acknowledgment.acknowledge();
        }
    }

    @KafkaListener(id = "future", topics = "future")
    CompletableFuture<Void> later(String body) {
        return CompletableFuture.runAsync(() -> Scripts.run(body));
    }

    @KafkaListener(id = "mono", topics = "mono")
    @SendTo("plain")
    Mono<String> replyLater(String body) {
        return Mono.just(body).delayElement(Duration.ofMillis(5));
    }

    @KafkaListener(id = "reply", topics = "reply")
    @SendTo("plain")
    String reply(String body) {
        return body;
    }

    @KafkaListener(
            id = "guarded",
            topics = "guarded",
            properties = {
                "value.deserializer=org.springframework.kafka.support.serializer.ErrorHandlingDeserializer",
                "spring.deserializer.value.delegate.class=org.apache.kafka.common.serialization.IntegerDeserializer"
            })
    void count(Integer number) {}

    @Bean
    static RecordFilterStrategy<Object, Object> dropsAll() {
        return record -> true;
    }

    @Bean
    static KafkaListenerErrorHandler swallows() {
        return (message, exception) -> null;
    }

    @Bean
    static ThreadPoolTaskScheduler backOffs() {
        return new ThreadPoolTaskScheduler();
    }

    @Bean
    static KafkaTemplate<Object, Object> transactionalTemplate(KafkaApp app) {
        return new KafkaTemplate<>(app.transactional("sender-"));
    }
}
