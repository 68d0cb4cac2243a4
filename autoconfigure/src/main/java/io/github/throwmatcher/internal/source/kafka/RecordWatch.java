package io.github.throwmatcher.internal.source.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.RecordInterceptor;

/** Lies around the application's own interceptor of a record listener. */
record RecordWatch(AbstractMessageListenerContainer<?, ?> container, RecordInterceptor<Object, Object> own)
        implements RecordInterceptor<Object, Object> {

    @Override
    public void setupThreadState(Consumer<?, ?> consumer) {
        PollingThread.of(container, consumer).beforePoll();
        own.setupThreadState(consumer);
    }

    @Override
    public @Nullable ConsumerRecord<Object, Object> intercept(
            ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
        return PollingThread.of(container, consumer).intercept(List.of(record), () -> own.intercept(record, consumer));
    }

    @Override
    public void success(ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
        own.success(record, consumer);
    }

    /** Where interceptors run inside the transaction, a record that cannot be deserialised fails before they see it. */
    @Override
    public void failure(ConsumerRecord<Object, Object> record, Exception exception, Consumer<Object, Object> consumer) {
        PollingThread polling = PollingThread.of(container, consumer);
        if (!polling.hasBegun()) {
            polling.begin(List.of(record));
        }
        try {
            own.failure(record, exception, consumer);
        } finally {
            polling.failInContainer(exception);
        }
    }

    @Override
    public void afterRecord(ConsumerRecord<Object, Object> record, Consumer<Object, Object> consumer) {
        try {
            own.afterRecord(record, consumer);
        } finally {
            PollingThread.of(container, consumer).afterListener();
        }
    }

    @Override
    public void clearThreadState(Consumer<?, ?> consumer) {
        PollingThread.current().ifPresent(PollingThread::leave);
        own.clearThreadState(consumer);
    }
}
