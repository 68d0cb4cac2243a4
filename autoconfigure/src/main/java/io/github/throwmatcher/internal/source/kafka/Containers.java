package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.ConsumerPostProcessor;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.AfterRollbackProcessor;
import org.springframework.kafka.listener.BatchInterceptor;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.listener.RecordInterceptor;

/** Puts the hooks into a listener container before it starts. */
@SuppressWarnings("unchecked")
final class Containers {

    // The getters of these are protected or missing in Spring for Apache Kafka 3.
    private static final PrivateField RECORDS =
            PrivateField.of(AbstractMessageListenerContainer.class, "recordInterceptor");
    private static final PrivateField BATCHES =
            PrivateField.of(AbstractMessageListenerContainer.class, "batchInterceptor");
    private static final PrivateField CONSUMERS =
            PrivateField.of(AbstractMessageListenerContainer.class, "consumerFactory");

    private static final PrivateField AFTER_ROLLBACK =
            PrivateField.of(AbstractMessageListenerContainer.class, "afterRollbackProcessor");

    private Containers() {}

    static void hook(MessageListenerContainer any) {
        ConsumerFactory<Object, Object> consumers = consumersOf(any);
        if (consumers == null) {
            return;
        }
        ListenerMethod.hook(any);
        if (isHooked(any)) {
            return;
        }
        AbstractMessageListenerContainer<Object, Object> container =
                (AbstractMessageListenerContainer<Object, Object>) any;

        if (!(RECORDS.get(container) instanceof Records)) {
            container.setRecordInterceptor(
                    new Records(container, (RecordInterceptor<Object, Object>) RECORDS.get(container)));
        }
        if (!(BATCHES.get(container) instanceof Batches)) {
            container.setBatchInterceptor(
                    new Batches(container, (BatchInterceptor<Object, Object>) BATCHES.get(container)));
        }
        hook(consumers);

        if (AFTER_ROLLBACK.get(container) instanceof AfterRollbackProcessor<?, ?> own) {
            container.setAfterRollbackProcessor(seeingFailedCommits((AfterRollbackProcessor<Object, Object>) own));
        }
    }

    /** A commit fails after the interceptors have been told of a success. Only this processor is shown its exception. */
    private static AfterRollbackProcessor<Object, Object> seeingFailedCommits(
            AfterRollbackProcessor<Object, Object> own) {
        return Proxies.around(own, (method, arguments, original) -> {
            Polling polling = Polling.current();
            for (Object argument : arguments) {
                if (polling != null && argument instanceof Exception failure) {
                    polling.rolledBack(failure);
                }
            }
            return original.call();
        });
    }

    /** A factory that is a bean gets this at start-up, since running containers go through its list of post-processors. */
    static void hook(ConsumerFactory<?, ?> consumers) {
        if (consumers.getPostProcessors().stream().noneMatch(Watching.class::isInstance)) {
            ((ConsumerFactory<Object, Object>) consumers).addPostProcessor(new Watching());
        }
    }

    static boolean isHooked(MessageListenerContainer container) {
        return container instanceof AbstractMessageListenerContainer
                && RECORDS.get(container) instanceof Records
                && BATCHES.get(container) instanceof Batches;
    }

    /** A consumer's setting, which the listener may have overridden. Empty if it has none. */
    static String setting(MessageListenerContainer container, String name) {
        Object own =
                container.getContainerProperties().getKafkaConsumerProperties().get(name);
        ConsumerFactory<Object, Object> consumers = consumersOf(container);
        return Objects.toString(
                own != null || consumers == null
                        ? own
                        : consumers.getConfigurationProperties().get(name),
                "");
    }

    static Map<String, Object> settings(MessageListenerContainer container) {
        ConsumerFactory<Object, Object> consumers = consumersOf(container);
        Map<String, Object> settings =
                new HashMap<>(consumers == null ? Map.of() : consumers.getConfigurationProperties());
        container
                .getContainerProperties()
                .getKafkaConsumerProperties()
                .forEach((name, value) -> settings.put(name.toString(), value));
        return settings;
    }

    private static @Nullable ConsumerFactory<Object, Object> consumersOf(MessageListenerContainer container) {
        return container instanceof AbstractMessageListenerContainer
                ? (ConsumerFactory<Object, Object>) CONSUMERS.get(container)
                : null;
    }

    /** Sees what no interceptor does: a deserializer that throws out of {@code poll}, and the consumer's end. */
    private static final class Watching implements ConsumerPostProcessor<Object, Object> {

        @Override
        public Consumer<Object, Object> apply(Consumer<Object, Object> consumer) {

            return Proxies.keepingClass(consumer, (method, arguments, original) -> {
                Polling polling = Polling.current();
                try {
                    return original.call();
                } catch (RecordDeserializationException unreadable) {
                    if (polling != null) {
                        polling.unreadable(unreadable);
                    }
                    throw unreadable;
                } finally {
                    if (polling != null && method.getName().equals("close") && polling.isClosed()) {
                        polling.closed();
                    }
                }
            });
        }
    }
}
