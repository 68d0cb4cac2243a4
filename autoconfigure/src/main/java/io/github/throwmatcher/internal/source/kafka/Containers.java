package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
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

    private static final String RECORDS = "recordInterceptor";
    private static final String BATCHES = "batchInterceptor";

    private Containers() {}

    static void hook(MessageListenerContainer any) {
        ConsumerFactory<Object, Object> consumers = read(any, "consumerFactory");
        if (consumers == null) {
            return;
        }
        ListenerMethod.hook(any);
        if (isHooked(any)) {
            return;
        }
        AbstractMessageListenerContainer<Object, Object> container =
                (AbstractMessageListenerContainer<Object, Object>) any;

        RecordInterceptor<Object, Object> ofRecords = read(container, RECORDS);
        if (!(ofRecords instanceof RecordWatch)) {
            container.setRecordInterceptor(
                    new RecordWatch(container, ofRecords != null ? ofRecords : (record, from) -> record));
        }
        BatchInterceptor<Object, Object> ofBatches = read(container, BATCHES);
        if (!(ofBatches instanceof BatchWatch)) {
            container.setBatchInterceptor(
                    new BatchWatch(container, ofBatches != null ? ofBatches : (batch, from) -> batch));
        }
        hook(consumers);

        if (read(container, "afterRollbackProcessor") instanceof AfterRollbackProcessor<?, ?> own) {
            container.setAfterRollbackProcessor(seeingFailedCommits((AfterRollbackProcessor<Object, Object>) own));
        }
    }

    /** A commit fails after the interceptors have been told of a success. Only this processor is shown its exception. */
    private static AfterRollbackProcessor<Object, Object> seeingFailedCommits(
            AfterRollbackProcessor<Object, Object> own) {
        return Proxies.around(own, (method, arguments, original) -> {
            for (Object argument : arguments) {
                if (argument instanceof Exception failure) {
                    PollingThread.current().ifPresent(polling -> polling.rolledBack(failure));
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
        return read(container, RECORDS) instanceof RecordWatch && read(container, BATCHES) instanceof BatchWatch;
    }

    /** Reads one setting of the container's consumer. Returns an empty text if it has none. */
    static String setting(MessageListenerContainer container, String name) {
        return Objects.toString(settings(container).get(name), "");
    }

    /** The settings of the container's consumer, of which the listener may have overridden some. */
    static Map<String, Object> settings(MessageListenerContainer container) {
        ConsumerFactory<Object, Object> consumers = read(container, "consumerFactory");
        Map<String, Object> settings =
                new HashMap<>(consumers == null ? Map.of() : consumers.getConfigurationProperties());
        Properties overrides = container.getContainerProperties().getKafkaConsumerProperties();
        overrides.forEach((name, value) -> settings.put(name.toString(), value));
        return settings;
    }

    /** Reads a container's field, since the getters are protected or missing in Spring for Apache Kafka 3. A share container has none of them. */
    @SuppressWarnings("TypeParameterUnusedInFormals")
    private static <T> @Nullable T read(MessageListenerContainer container, String field) {
        return container instanceof AbstractMessageListenerContainer
                ? (T) PrivateField.of(AbstractMessageListenerContainer.class, field)
                        .get(container)
                : null;
    }

    /** Sees what no interceptor does: a deserializer that throws out of {@code poll}, and the consumer's end. */
    private static final class Watching implements ConsumerPostProcessor<Object, Object> {

        @Override
        public Consumer<Object, Object> apply(Consumer<Object, Object> consumer) {

            return Proxies.keepingClass(consumer, (method, arguments, original) -> {
                try {
                    return original.call();
                } catch (RecordDeserializationException unreadable) {
                    PollingThread.current().ifPresent(polling -> polling.unreadable(unreadable));
                    throw unreadable;
                } finally {
                    if (method.getName().equals("close")) {
                        PollingThread.current().filter(PollingThread::isClosed).ifPresent(PollingThread::closed);
                    }
                }
            });
        }
    }
}
