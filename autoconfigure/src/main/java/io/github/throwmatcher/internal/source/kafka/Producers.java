package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Ledger;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.ProducerPostProcessor;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.util.ObjectUtils;

/** Enters each record that a call sends in the ledger, once for each running group. The record itself is not touched. */
record Producers<K, V>(DefaultKafkaProducerFactory<K, V> factory, KafkaHook listeners, BeanFactory beans)
        implements ProducerPostProcessor<K, V> {

    /** A template with settings of its own has a copy of a factory, with the original's post-processors. */
    void hook() {
        for (ProducerPostProcessor<K, V> known : List.copyOf(factory.getPostProcessors())) {
            if (known instanceof Producers<K, V> ours && ours.factory.equals(factory)) {
                return; // The factory may be in use, and a lazy template must not disturb its list.
            }
            if (known instanceof Producers) {
                factory.removePostProcessor(known);
            }
        }
        factory.addPostProcessor(this);
    }

    @Override
    @SuppressWarnings({"unchecked", "FutureReturnValueIgnored"})
    public Producer<K, V> apply(Producer<K, V> producer) {
        Map<String, Object> settings = factory.getConfigurationProperties();
        Set<Delivery> uncommitted = ConcurrentHashMap.newKeySet();
        return Proxies.around(producer, (method, arguments, original) -> {
            switch (method.getName()) {
                case "send" -> {
                    if (TrackedWork.threadHasOwner() && arguments[0] instanceof ProducerRecord<?, ?> record) {
                        Callback own = arguments.length > 1 ? (Callback) arguments[1] : null;
                        Map<Group, Delivery> deliveries = expect(record, settings);
                        return send(producer, (ProducerRecord<K, V>) record, own, deliveries, uncommitted);
                    }
                }
                case "abortTransaction" -> uncommitted.forEach(Delivery::end);
                case "beginTransaction" -> uncommitted.clear();
                default -> {}
            }
            return original.call();
        });
    }

    private Map<Group, Delivery> expect(ProducerRecord<?, ?> record, Map<String, Object> settings) {
        TrackedWork sender = TrackedWork.unawaited("a send");
        // An interceptor may send the record to any topic, and only the broker's answer says which.
        boolean mayBeRerouted = !ObjectUtils.isEmpty(settings.get(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG));
        Function<MessageListenerContainer, Stream<String>> topics = container ->
                Stream.concat(Stream.of(record.topic()), mayBeRerouted ? Group.topicsOf(container) : Stream.empty());
        Set<Group.Key> keys = new HashSet<>();
        Map<Group, Delivery> deliveries = new LinkedHashMap<>();
        for (Group group : readersOf(topics).toList()) {
            if (Containers.isHooked(group.container())) {
                if (group.isOnClusterOf(factory, settings, !sender.isOnlyListenedTo()) && keys.add(group.key())) {
                    deliveries.put(group, Ledger.expect(sender, group));
                }
            } else if (group.topic().equals(record.topic())) {
                sender.cannotFollow(new BlindSpot(
                        group.describe() + " goes to a container that has no hook, or has lost it",
                        "give the container its interceptors through its factory; "
                                + "if that factory is no bean, set throwmatcher.follow=kafka"));
            }
        }
        if (!deliveries.isEmpty()) {
            PollingThread.current().ifPresent(polling -> polling.forwards(record, beans));
        }
        return deliveries;
    }

    private Stream<Group> readersOf(Function<MessageListenerContainer, Stream<String>> topics) {
        return listeners
                .running()
                .flatMap(container -> topics.apply(container).map(topic -> new Group(container, topic)))
                .filter(Group::readsTopic);
    }

    /** A listener whose pattern takes in a new topic was not known to read that when the record was sent. */
    private void checkRerouted(String topic, Set<Group> expected, TrackedWork sending) {
        Set<Group.Key> keys = expected.stream().map(Group::key).collect(Collectors.toSet());
        readersOf(container -> Stream.of(topic))
                .filter(group -> !keys.contains(group.key()))
                .forEach(group -> sending.cannotFollow(new BlindSpot(
                        "an interceptor has changed the record's topic, and " + group.describe() + " was not expected",
                        "have the listener assigned to that topic before the test sends")));
    }

    private Future<RecordMetadata> send(
            Producer<K, V> producer,
            ProducerRecord<K, V> record,
            @Nullable Callback own,
            Map<Group, Delivery> deliveries,
            Set<Delivery> uncommitted) {
        deliveries.forEach((group, delivery) -> {
            if (factory.transactionCapable() && group.readsOnlyCommitted()) {
                uncommitted.add(delivery);
            }
        });
        String name = "the sending of a record to the topic '" + record.topic() + "'";
        // Each delivery waits for the broker's answer. With none, the send has to.
        TrackedWork sending = deliveries.isEmpty() ? TrackedWork.start(name) : TrackedWork.unawaited(name);
        if (deliveries.isEmpty()) {
            sending.hint("no running listener of the context reads the topic '" + record.topic() + "'");
        }
        Thread sender = Thread.currentThread();
        AtomicBoolean askedForResult = new AtomicBoolean();
        try (Scope known = Scope.about(this)) {
            Future<RecordMetadata> result = producer.send(record, (sent, failure) -> {
                if (failure == null && !sent.topic().equals(record.topic())) {
                    checkRerouted(sent.topic(), deliveries.keySet(), sending);
                }
                if (failure == null) { // First, since a listener may be waiting to learn whose record it has.
                    deliveries.forEach((group, delivery) -> acknowledged(group, delivery, sent));
                }
                try {
                    if (own != null && (failure == null || sender.equals(Thread.currentThread()))) {
                        own.onCompletion(sent, failure);
                    } else if (own != null) {
                        Threads.failingFuture(sending, failure, () -> own.onCompletion(sent, failure));
                    }
                } finally {
                    if (failure != null) {
                        // A template throws what fails at once. With no callback, only the producer's future has it.
                        sending.failInFuture(failure, own == null ? askedForResult::get : null);
                        deliveries.values().forEach(Delivery::end);
                    }
                    sending.end();
                }
            });
            return own != null
                    ? result
                    : Proxies.around(result, (method, arguments, original) -> {
                        askedForResult.compareAndSet(false, method.getName().equals("get"));
                        return original.call();
                    });
        } catch (RuntimeException | Error refused) {
            sending.end();
            deliveries.values().forEach(Delivery::end);
            throw refused;
        }
    }

    private static void acknowledged(Group group, Delivery delivery, RecordMetadata sent) {
        if (!group.topic().equals(sent.topic()) || !group.reads(sent.partition())) {
            delivery.end();
        } else if (sent.hasOffset()) {
            delivery.identify(new Group.Position(sent.partition(), sent.offset()));
        } else {
            delivery.cannotBeFollowed(new BlindSpot(
                    "with acks=0 the broker does not say which record is the call's", "set acks=1 in tests"));
        }
    }
}
