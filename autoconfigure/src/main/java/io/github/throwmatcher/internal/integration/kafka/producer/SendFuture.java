package io.github.throwmatcher.internal.integration.kafka.producer;

import io.github.throwmatcher.internal.result.ReadAwareFuture;
import io.github.throwmatcher.internal.support.Relay;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The future of one {@code KafkaTemplate} send, which knows whether anybody has looked at its failure. A record that the
 * broker refuses counts unless the application has dealt with that. Stages that are attached to it share the knowledge.
 */
final class SendFuture<T> extends ReadAwareFuture<T> {

    private final AtomicInteger ownStages = new AtomicInteger();

    SendFuture(AtomicBoolean read) {
        super(read);
    }

    @SuppressWarnings({"FutureReturnValueIgnored", "unchecked"})
    void follow(CompletableFuture<?> springs) {
        springs.handle((Relay) (value, failure) -> {
            if (getNumberOfDependents() > ownStages.get()) {
                read.set(true); // Another future is waiting for this one, as that of allOf does, and gets the failure.
            }
            return failure == null ? complete((T) value) : completeExceptionally(failure);
        });
    }

    @Override
    public <U> SendFuture<U> newIncompleteFuture() {
        ownStages.incrementAndGet();
        return new SendFuture<>(read);
    }
}
