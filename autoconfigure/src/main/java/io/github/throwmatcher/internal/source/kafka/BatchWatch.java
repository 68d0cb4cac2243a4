package io.github.throwmatcher.internal.source.kafka;

import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchInterceptor;

/** Lies around the application's own interceptor of a batch listener. */
record BatchWatch(AbstractMessageListenerContainer<?, ?> container, BatchInterceptor<Object, Object> own)
        implements BatchInterceptor<Object, Object> {

    @Override
    public void setupThreadState(Consumer<?, ?> consumer) {
        PollingThread.of(container, consumer).beforePoll();
        own.setupThreadState(consumer);
    }

    @Override
    public @Nullable ConsumerRecords<Object, Object> intercept(
            ConsumerRecords<Object, Object> records, Consumer<Object, Object> consumer) {
        List<ConsumerRecord<Object, Object>> batch =
                StreamSupport.stream(records.spliterator(), false).toList();
        return PollingThread.of(container, consumer).intercept(batch, () -> own.intercept(records, consumer));
    }

    @Override
    public void success(ConsumerRecords<Object, Object> records, Consumer<Object, Object> consumer) {
        PollingThread.of(container, consumer).attemptAgain();
        own.success(records, consumer);
    }

    @Override
    public void failure(
            ConsumerRecords<Object, Object> records, Exception exception, Consumer<Object, Object> consumer) {
        try {
            own.failure(records, exception, consumer);
        } finally {
            PollingThread.of(container, consumer).failInContainer(exception);
        }
    }

    @Override
    public void clearThreadState(Consumer<?, ?> consumer) {
        PollingThread.current().ifPresent(PollingThread::afterListener);
        own.clearThreadState(consumer);
    }
}
