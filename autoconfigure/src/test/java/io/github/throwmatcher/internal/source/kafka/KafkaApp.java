package io.github.throwmatcher.internal.source.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DefaultAfterRollbackProcessor;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.RecordInterceptor;
import org.springframework.kafka.transaction.KafkaTransactionManager;
import org.springframework.util.backoff.FixedBackOff;

/** Kafka's beans, set for speed. A topic has three attempts if its name starts with "retry", and otherwise one. */
@Configuration(proxyBeanMethods = false)
@EnableKafka
public class KafkaApp {

    public final List<String> events = new CopyOnWriteArrayList<>();
    public volatile java.util.function.Consumer<Exception> recovered = exception -> {};

    @Value("${spring.embedded.kafka.brokers}")
    String brokers;

    @Bean
    @Primary
    DefaultKafkaProducerFactory<Object, Object> producers() {
        return new DefaultKafkaProducerFactory<>(Map.of(
                "bootstrap.servers",
                brokers,
                "linger.ms",
                0,
                "key.serializer",
                StringSerializer.class,
                "value.serializer",
                StringSerializer.class));
    }

    @Bean
    @Primary
    KafkaTemplate<Object, Object> kafkaTemplate(ProducerFactory<Object, Object> producers) {
        return new KafkaTemplate<>(producers);
    }

    @Bean
    ConsumerFactory<Object, Object> consumers() {
        return new DefaultKafkaConsumerFactory<>(Map.of(
                "bootstrap.servers",
                List.of(brokers.replace("localhost", "127.0.0.1")),
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                50,
                "heartbeat.interval.ms",
                200,
                "key.deserializer",
                StringDeserializer.class,
                "value.deserializer",
                StringDeserializer.class));
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<Object, Object> kafkaListenerContainerFactory(
            ConsumerFactory<Object, Object> consumers, KafkaTemplate<Object, Object> replies) {
        ConcurrentKafkaListenerContainerFactory<Object, Object> factory =
                new ConcurrentKafkaListenerContainerFactory<>();
        factory.setConsumerFactory(consumers);
        factory.setReplyTemplate(replies);
        factory.setRecordInterceptor(new Noting());
        factory.getContainerProperties().setPollTimeoutWhilePaused(Duration.ofMillis(10));
        factory.getContainerProperties().setPollTimeout(100);
        factory.setContainerCustomizer(container -> {
            String name = container.getListenerId();
            long retries = name.equals("forever") ? Long.MAX_VALUE : name.startsWith("retry") ? 2 : 0;
            DefaultErrorHandler handler = new DefaultErrorHandler(
                    (record, exception) -> recovered.accept(exception), new FixedBackOff(0, retries));
            handler.setSeekAfterError(!name.endsWith("held"));
            if (name.endsWith("transactional")) {
                container
                        .getContainerProperties()
                        .setKafkaAwareTransactionManager(new KafkaTransactionManager<>(transactional(name)));
                container.setAfterRollbackProcessor(new DefaultAfterRollbackProcessor<>(new FixedBackOff(0, retries)));
            } else if (!name.startsWith("forwarded")) {
                container.setCommonErrorHandler(handler);
            }
            if (name.equals("manual")) {
                container.getContainerProperties().setAckMode(ContainerProperties.AckMode.MANUAL);
            }
        });
        return factory;
    }

    DefaultKafkaProducerFactory<Object, Object> transactional(String prefix) {
        DefaultKafkaProducerFactory<Object, Object> factory = producers();
        factory.setTransactionIdPrefix(prefix);
        return factory;
    }

    private final class Noting implements RecordInterceptor<Object, Object> {

        @Override
        public ConsumerRecord<Object, Object> intercept(
                ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
            note(record, "intercept with " + record.headers().toArray().length + " headers");
            return "skipped".equals(record.key()) ? null : record;
        }

        @Override
        public void success(ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
            note(record, "success");
        }

        @Override
        public void failure(
                ConsumerRecord<Object, Object> record, Exception failure, Consumer<Object, Object> consumer) {
            note(record, "failure " + failure.getClass() + " of " + failure.getCause());
        }

        @Override
        public void afterRecord(ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
            note(record, "after");
        }

        private void note(ConsumerRecord<?, ?> record, String event) {
            if (record.topic().startsWith("compared")) {
                events.add(event);
            }
        }
    }
}
