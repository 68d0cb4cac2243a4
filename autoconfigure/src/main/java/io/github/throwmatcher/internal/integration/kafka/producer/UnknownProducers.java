package io.github.throwmatcher.internal.integration.kafka.producer;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.integration.kafka.listener.Group;
import io.github.throwmatcher.internal.message.Listeners;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import io.github.throwmatcher.internal.thread.weave.SharedAdvice;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.MessageListenerContainer;

/**
 * Notices a record that a call sends through a producer which the context does not know, as that of a template that a test
 * has built by hand. Nothing leads to such a producer, so this takes advice in Kafka's own class.
 */
public final class UnknownProducers {

    private static final SharedAdvice<Listeners<MessageListenerContainer>> ADVICE =
            new SharedAdvice<>(KafkaProducer.class, "send/2", UnknownProducers::sending);
    private static final ThreadLocal<Boolean> IN_KNOWN_SEND = ThreadLocal.withInitial(() -> false);

    private UnknownProducers() {}

    /** Returns false where no agent can attach. */
    public static boolean watchFor(Listeners<MessageListenerContainer> listeners) {
        return ADVICE.add(listeners);
    }

    public static void forget(Listeners<MessageListenerContainer> listeners) {
        ADVICE.remove(listeners);
    }

    static <T> T known(Supplier<T> send) {
        boolean outer = IN_KNOWN_SEND.get();
        IN_KNOWN_SEND.set(true);
        try {
            return send.get();
        } finally {
            IN_KNOWN_SEND.set(outer);
        }
    }

    private static Advice.@Nullable Exit sending(Invocation call) {
        if (TrackedWork.threadHasOwner()
                && !IN_KNOWN_SEND.get()
                && call.argument(0) instanceof ProducerRecord<?, ?> record) {
            ADVICE.contexts()
                    .filter(Listeners::areOfRunningCall)
                    .flatMap(Listeners::all)
                    .filter(MessageListenerContainer::isRunning)
                    .map(container -> new Group(container, record.topic()))
                    .filter(Group::readsTopic)
                    .findFirst()
                    .ifPresent(
                            group -> TrackedWork.unawaited(group)
                                    .cannotFollow(
                                            new BlindSpot(
                                                    group.describe()
                                                            + " was sent by a producer or a KafkaTemplate that the context does not know",
                                                    "send with the context's KafkaTemplate, or build yours on the context's ProducerFactory")));
        }
        return null;
    }
}
