package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.messages.UnknownSend;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.MessageListenerContainer;

/**
 * Notices a record that a call sends through a producer which the context does not know, as that of a template that a test
 * has built by hand. Nothing leads to such a producer, so this takes advice in Kafka's own class.
 */
public final class UnknownProducers {

    private UnknownProducers() {}

    /** Advice for {@code KafkaProducer.send}. A producer of the context's gets there from inside {@link Producers}. */
    public static Advice.@Nullable Exit sending(Invocation call) {
        return Scope.findInnermost(Producers.class) == null && call.argument(0) instanceof ProducerRecord<?, ?> record
                ? UnknownSend.watch(() -> whyUnseen(record.topic()))
                : null;
    }

    private static Optional<BlindSpot> whyUnseen(String topic) {
        return readerOf(topic, KafkaHook.KAFKA.runningForCall())
                .map(group -> new BlindSpot(
                        group.describe() + " was sent by a producer or a KafkaTemplate that the context does not know",
                        "send with the context's KafkaTemplate, or build yours on the context's ProducerFactory"))
                .or(() -> readerOf(topic, KafkaHook.KAFKA.runningWithoutHooks())
                        .map(group -> UnknownSend.inContextWithoutHooks("a record for the topic '" + topic + "'")));
    }

    private static Optional<Group> readerOf(String topic, Stream<MessageListenerContainer> containers) {
        return containers
                .map(container -> new Group(container, topic))
                .filter(Group::readsTopic)
                .findFirst();
    }
}
