package io.github.throwmatcher.internal.source.kafka;

import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchInterceptor;

/** Lies around the application's own interceptor of a batch listener. */
final class Batches implements BatchInterceptor<Object, Object> {

    private final AbstractMessageListenerContainer<?, ?> container;
    private final BatchInterceptor<Object, Object> own;

    Batches(AbstractMessageListenerContainer<?, ?> container, @Nullable BatchInterceptor<Object, Object> own) {
        this.container = container;
        this.own = own != null ? own : (records, consumer) -> records;
    }

    @Override
    public void setupThreadState(Consumer<?, ?> consumer) {
        Polling.of(container, consumer).beforePoll();
        own.setupThreadState(consumer);
    }

    @Override
    public @Nullable ConsumerRecords<Object, Object> intercept(
            ConsumerRecords<Object, Object> records, Consumer<Object, Object> consumer) {
        Polling polling = Polling.of(container, consumer);
        polling.begin(StreamSupport.stream(records.spliterator(), false).toList());
        try {
            return own.intercept(records, consumer);
        } catch (RuntimeException | Error failure) {
            polling.fail(failure);
            throw failure;
        }
    }

    @Override
    public void success(ConsumerRecords<Object, Object> records, Consumer<Object, Object> consumer) {
        Polling.of(container, consumer).attemptAgain();
        own.success(records, consumer);
    }

    @Override
    public void failure(
            ConsumerRecords<Object, Object> records, Exception exception, Consumer<Object, Object> consumer) {
        try {
            own.failure(records, exception, consumer);
        } finally {
            Polling.of(container, consumer).failInContainer(exception);
        }
    }

    @Override
    public void clearThreadState(Consumer<?, ?> consumer) {
        Polling polling = Polling.current();
        if (polling != null) {
            polling.afterListener();
        }
        own.clearThreadState(consumer);
    }
}
