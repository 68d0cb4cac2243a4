package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.source.messages.Recipient;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.support.TopicPartitionOffset;

/** The consumer group of a listener, as the recipient of one topic's records. */
record Group(MessageListenerContainer container, String topic) implements Recipient {

    /** Listeners that are assigned their partitions do not compete, so each is a group of its own. */
    record Key(Set<String> brokers, Object group, String topic) {}

    /** A record's id within its topic. */
    record Position(int partition, long offset) {}

    /** Reads a list of brokers so that the different spellings of a local address are equal. */
    private static Set<String> brokersIn(@Nullable Object setting) {
        return Arrays.stream(String.valueOf(setting)
                        .replaceAll("[\\[\\]\\s]|\\w+://", "")
                        .split(",", -1))
                .map(address -> address.replaceFirst("^(127\\.0\\.0\\.1|::1):", "localhost:"))
                .collect(Collectors.toSet());
    }

    @Override
    public Key key() {
        String id = container.getContainerProperties().getTopicPartitions() == null ? container.getGroupId() : null;
        return new Key(
                brokersIn(Containers.setting(container, ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG)),
                id != null ? id : container,
                topic);
    }

    /** The brokers are asked only if the two have no address in common. */
    boolean isOnClusterOf(Object producer, Map<String, ?> producersSettings, boolean mayAsk) {
        if (!Collections.disjoint(
                key().brokers(), brokersIn(producersSettings.get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG)))) {
            return true;
        }
        Optional<String> own = !mayAsk ? Optional.empty() : Clusters.idOf(container, Containers.settings(container));
        return own.isPresent() && own.equals(Clusters.idOf(producer, producersSettings));
    }

    boolean readsTopic() {
        ContainerProperties properties = container.getContainerProperties();
        String[] topics = properties.getTopics();
        Pattern pattern = properties.getTopicPattern();
        if (topics != null) {
            return Arrays.asList(topics).contains(topic);
        }
        return pattern != null
                ? pattern.matcher(topic).matches()
                : assigned().findAny().isPresent();
    }

    /** The topics that the container names, or has been assigned. */
    static Stream<String> topicsOf(MessageListenerContainer container) {
        return Stream.concat(
                Stream.ofNullable(container.getContainerProperties().getTopics())
                        .flatMap(Arrays::stream),
                Stream.ofNullable(container.getAssignedPartitions())
                        .flatMap(Collection::stream)
                        .map(TopicPartition::topic));
    }

    boolean reads(int partition) {
        return container.getContainerProperties().getTopicPartitions() == null
                || assigned().anyMatch(each -> each.getPartition() == partition);
    }

    boolean readsOnlyCommitted() {
        return Containers.setting(container, ConsumerConfig.ISOLATION_LEVEL_CONFIG)
                .equalsIgnoreCase("read_committed");
    }

    @Override
    public String describe() {
        String id = container.getListenerId();
        String method = ListenerMethod.nameIn(container);
        boolean hasOwnId = !id.startsWith("org.springframework.kafka.KafkaListenerEndpointContainer#");
        return "the delivery from the topic '" + topic + "' to the listener "
                + (hasOwnId || method == null ? "'" + id + "'" : method)
                + (key().group() instanceof String group && !group.equals(id) ? " in the group '" + group + "'" : "")
                + (hasOwnId && method != null ? ", which is " + method : "");
    }

    @Override
    public String whyUndelivered(@Nullable Object messageId) {
        if (!(messageId instanceof Position position)) {
            return "the broker has not acknowledged it";
        }
        if (!container.isRunning() || container.isPauseRequested()) {
            return "the container has been stopped or paused";
        }
        Collection<TopicPartition> assigned = container.getAssignedPartitions();
        if (assigned == null || !assigned.contains(new TopicPartition(topic, position.partition()))) {
            return "the consumer is not assigned its partition; another context or process in the same group may be";
        }
        if (!Containers.setting(container, ConsumerConfig.AUTO_OFFSET_RESET_CONFIG)
                .equals("earliest")) {
            return "with auto.offset.reset=latest, a consumer that was not yet assigned skips it; set earliest in tests";
        }
        return readsOnlyCommitted()
                ? "its transaction may still be open, or earlier records are holding the listener up"
                : "earlier records may be holding the listener up";
    }

    private Stream<TopicPartitionOffset> assigned() {
        return Stream.ofNullable(container.getContainerProperties().getTopicPartitions())
                .flatMap(Arrays::stream)
                .filter(each -> each.getTopic().equals(topic));
    }
}
