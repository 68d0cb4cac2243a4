package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.Ledger;
import io.github.throwmatcher.internal.support.Wrappers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.log.LogAccessor;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.CommonErrorHandler;
import org.springframework.kafka.listener.SeekUtils;
import org.springframework.kafka.retrytopic.DestinationTopic;
import org.springframework.kafka.retrytopic.DestinationTopicResolver;
import org.springframework.kafka.retrytopic.RetryTopicHeaders;
import org.springframework.kafka.support.serializer.SerializationUtils;

/**
 * One consumer's thread, and the records that it has attempted. Every way to retry a record takes the consumer back to
 * it or holds its partition, so a record is finished once the consumer's position is beyond it. That needs no hook in
 * any error handler.
 */
public final class PollingThread {

    private static final ThreadLocal<@Nullable PollingThread> CURRENT = new ThreadLocal<>();

    /** The start of the headers in which Spring's deserializer leaves its exceptions. Their constants have moved between versions. */
    private static final String DESERIALISED = "springDeserializerException";

    private static final LogAccessor LOG = new LogAccessor(SerializationUtils.class);

    private final AbstractMessageListenerContainer<?, ?> container;
    private final Consumer<?, ?> consumer;
    private final Map<String, Group.Key> keys = new HashMap<>();
    private final Map<Delivery, ConsumerRecord<?, ?>> attempted = new HashMap<>();
    private List<? extends ConsumerRecord<?, ?>> records = List.of();
    private @Nullable Handling handling;
    private boolean retrying;

    private PollingThread(AbstractMessageListenerContainer<?, ?> container, Consumer<?, ?> consumer) {
        this.container = container;
        this.consumer = consumer;
    }

    static PollingThread of(AbstractMessageListenerContainer<?, ?> container, Consumer<?, ?> consumer) {
        PollingThread polling = CURRENT.get();
        if (polling == null || !polling.consumer.equals(consumer)) {
            polling = new PollingThread(container, consumer);
            CURRENT.set(polling);
        }
        return polling;
    }

    static Optional<PollingThread> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Begins to handle the records, and then asks the application's own interceptor about them. */
    <T extends @Nullable Object> T intercept(List<? extends ConsumerRecord<?, ?>> batch, Supplier<T> interceptor) {
        begin(batch);
        try {
            return interceptor.get();
        } catch (RuntimeException | Error failure) {
            fail(failure);
            throw failure;
        }
    }

    void begin(List<? extends ConsumerRecord<?, ?>> batch) {
        leave();
        records = batch;
        List<@Nullable Delivery> deliveries = new ArrayList<>();
        for (ConsumerRecord<?, ?> record : batch) {
            Delivery delivery = find(record.topic(), record.partition(), record.offset());
            deliveries.add(delivery);
            if (delivery != null) {
                attempted.put(delivery, record);
            }
        }
        handling = Handling.begin(deliveries);
    }

    boolean hasBegun() {
        return !records.isEmpty();
    }

    /** An error handler may run the listener again on the same batch. */
    void attemptAgain() {
        if (retrying && handling != null) {
            handling.attempt();
        }
    }

    void fail(Throwable exception) {
        int index = indexNamedBy(exception);
        if (handling != null && index >= 0) {
            handling.failAt(index, exception);
        } else if (handling != null) {
            handling.fail(exception);
        }
    }

    /** Advice for the container's call of any listener. An {@code Error} is shown to no interceptor. */
    public static void listenerEnded(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown instanceof Error) {
            current().ifPresent(polling -> polling.fail(thrown));
        }
    }

    /** The exception has reached the container. A retry topic's listener throws one to say that it is too early. */
    void failInContainer(Exception exception) {
        if (handling != null && SeekUtils.isBackoffException(exception)) {
            handling.deliveries().forEach(Delivery::postpone);
        } else if (handling != null) {
            fail(exception);
            retrying = true;
            handling.deliveries().forEach(Delivery::mayBeRetried);
        }
    }

    /** The transaction has been rolled back. If the listener had not failed, its commit has. */
    void rolledBack(Exception exception) {
        if (handling != null
                && handling.deliveries().stream()
                        .allMatch(delivery -> delivery.wasAttempted() && !delivery.hasFailed())) {
            failInContainer(exception);
        }
    }

    /** A failed record that goes on to a retry topic has not had its last attempt. One that goes to the dead letters has. */
    void forwards(ProducerRecord<?, ?> record, BeanFactory beans) {
        if (handling == null
                || !retrying
                || record.headers().lastHeader(RetryTopicHeaders.DEFAULT_HEADER_ATTEMPTS) == null) {
            return;
        }
        DestinationTopicResolver topics =
                beans.getBeanProvider(DestinationTopicResolver.class).getIfUnique();
        String listener = Objects.requireNonNullElse(container.getMainListenerId(), container.getListenerId());
        DestinationTopic next = topics == null ? null : topics.getDestinationTopicByName(listener, record.topic());
        if (next != null && !next.isDltTopic()) {
            handling.deliveries().forEach(Delivery::handOn);
        }
    }

    void leave() {
        if (handling != null) {
            handling.deliveries().forEach(this::failIfUnreadable);
            handling.leave();
        }
        handling = null;
        records = List.of();
        retrying = false;
    }

    /** Ends what is sure to be finished already. A negative acknowledgement, or a held partition, shows only later. */
    void afterListener() {
        leave();
        if (!attempted.isEmpty()
                && !container.getContainerProperties().getAckMode().name().startsWith("MANUAL")) {
            CommonErrorHandler errors = container.getCommonErrorHandler();
            endFinished(delivery -> !delivery.hasFailed() || errors == null || errors.seeksAfterHandling());
        }
    }

    void beforePoll() {
        leave();
        endFinished(delivery -> !delivery.hasFailed() || !consumer.paused().contains(partitionOf(delivery)));
    }

    /** The consumer will throw this at every poll, so it is the last word. */
    void unreadable(RecordDeserializationException exception) {
        TopicPartition partition = exception.topicPartition();
        Delivery delivery = find(partition.topic(), partition.partition(), exception.offset());
        if (delivery != null) {
            delivery.fail(exception);
            delivery.end();
        }
    }

    /** It may have been another that was closed, since a listener can have a consumer of its own. */
    boolean isClosed() {
        try {
            consumer.assignment();
            return false;
        } catch (IllegalStateException closed) {
            return true;
        }
    }

    /** An {@code Error} ends the consumer in the middle of a record, and is shown to no interceptor. */
    void closed() {
        List<Delivery> cutShort = handling == null ? List.of() : handling.deliveries();
        leave();
        for (Delivery delivery : cutShort) {
            if (!delivery.hasFailed()) {
                delivery.cannotBeJudged(
                        new BlindSpot(
                                "the consumer died during " + delivery + ", of something that was not seen",
                                "look for it in the log; an Error of a listener that is no method is seen only where threads are followed"));
            }
            delivery.end();
        }
        if (!container.isRunning()) {
            Ledger.endAll(recipient ->
                    recipient instanceof Group group && group.container().equals(container));
        }
        CURRENT.remove();
    }

    /** A batch listener is given a null for a record that could not be deserialised, and the container throws nothing. */
    private void failIfUnreadable(Delivery delivery) {
        ConsumerRecord<?, ?> record = attempted.get(delivery);
        for (String part : List.of("Key", "Value")) {
            if (record != null
                    && (part.equals("Key") ? record.key() : record.value()) == null
                    && delivery.wasAttempted()
                    && !delivery.hasFailed()) {
                Optional.ofNullable(SerializationUtils.getExceptionFromHeader(record, DESERIALISED + part, LOG))
                        .ifPresent(delivery::fail);
            }
        }
    }

    private void endFinished(Predicate<Delivery> mayBeFinished) {
        for (Delivery delivery : List.copyOf(attempted.keySet())) {
            if (!delivery.hasEnded()
                    && delivery.wasAttempted()
                    && consumer.assignment().contains(partitionOf(delivery))) {
                if (mayBeFinished.test(delivery) && isBehind(delivery)) {
                    delivery.end();
                }
            } else {
                attempted.remove(delivery);
            }
        }
    }

    private boolean isBehind(Delivery delivery) {
        try {
            return consumer.position(partitionOf(delivery), Duration.ZERO)
                    > recordOf(delivery).offset();
        } catch (WakeupException meantForThePoll) {
            consumer.wakeup();
            return false;
        } catch (KafkaException noPositionYet) {
            return false;
        }
    }

    /** The place in the batch of the record that the exception blames, or -1 if it blames none. */
    private int indexNamedBy(Throwable exception) {
        for (Throwable cause : Wrappers.chain(exception)) {
            if (cause instanceof BatchListenerFailedException named) {
                ConsumerRecord<?, ?> record = named.getRecord();
                return record != null ? indexOf(record) : named.getIndex() < records.size() ? named.getIndex() : -1;
            }
        }
        return -1;
    }

    private int indexOf(ConsumerRecord<?, ?> record) {
        return records.stream().map(PollingThread::placeOf).toList().indexOf(placeOf(record));
    }

    private static List<Object> placeOf(ConsumerRecord<?, ?> record) {
        return List.of(record.topic(), record.partition(), record.offset());
    }

    private @Nullable Delivery find(String topic, int partition, long offset) {
        Group.Key key = keys.computeIfAbsent(topic, first -> new Group(container, topic).key());
        return Ledger.find(key, new Group.Position(partition, offset));
    }

    private TopicPartition partitionOf(Delivery delivery) {
        return new TopicPartition(recordOf(delivery).topic(), recordOf(delivery).partition());
    }

    private ConsumerRecord<?, ?> recordOf(Delivery delivery) {
        return Objects.requireNonNull(attempted.get(delivery));
    }
}
