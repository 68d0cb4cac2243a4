package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Consumer;
import com.rabbitmq.client.Envelope;
import io.github.throwmatcher.internal.support.Proxies;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The consuming side of one channel: its consumers, and the copies of calls' messages that it has not yet acknowledged. */
final class Receiver {

    private static final String CONTAINERS = "org.springframework.amqp.rabbit.listener.";
    private static final String DIRECT_REPLIES = "amq.rabbitmq.reply-to";

    private final Channel channel;
    private final NavigableMap<Long, Copy> unsettled = new ConcurrentSkipListMap<>();
    private final Set<Consuming> consumers = ConcurrentHashMap.newKeySet();

    Receiver(Channel channel) {
        this.channel = channel;
    }

    @Nullable
    Object consume(@Nullable Object[] arguments, Proxies.Original original) throws Throwable {
        if (!(arguments[arguments.length - 1] instanceof Consumer own)) {
            return original.call();
        }
        String queue = String.valueOf(arguments[0]);
        Consuming consuming = new Consuming(own, queue, Boolean.TRUE.equals(arguments[1]));
        arguments[arguments.length - 1] = Proxies.around(own, consuming);
        try {
            consuming.tag = (String) original.call();
            return consuming.tag;
        } catch (Throwable refused) {
            consuming.end();
            throw refused;
        }
    }

    /** The arguments are the tag, whether earlier ones are meant too, and whether to requeue. Each method has only some of them. */
    @Nullable
    Object settle(String method, @Nullable Object[] arguments, Proxies.Original original) throws Throwable {
        long tag = (Long) Objects.requireNonNull(arguments[0]);
        boolean andEarlier = !method.equals("basicReject") && Boolean.TRUE.equals(arguments[1]);
        boolean requeue = Boolean.TRUE.equals(arguments[arguments.length - 1]);
        Copy.Ending ending =
                method.equals("basicAck") ? Copy.Ending.ACCEPTED : requeue ? Copy.Ending.REQUEUED : Copy.Ending.DROPPED;
        List<Copy> copies = andEarlier ? takeUpTo(tag == 0 ? Long.MAX_VALUE : tag) : take(tag);
        copies.forEach(copy -> copy.aboutToSettle(ending));
        try {
            return original.call();
        } finally {
            copies.forEach(copy -> copy.settled(ending, channel));
            queuesMayHaveChanged();
        }
    }

    /** Some brokers count a message as long as it has not been acknowledged, or that has not been committed. */
    void queuesMayHaveChanged() {
        for (Consuming consumer : consumers) {
            if (consumer.queue != null) {
                consumer.queue.changed();
            }
        }
    }

    /** The broker takes back whatever was not acknowledged. */
    void closed() {
        consumers.forEach(Consuming::end);
        for (Copy copy : takeUpTo(Long.MAX_VALUE)) {
            copy.aboutToSettle(Copy.Ending.REQUEUED);
            copy.settled(Copy.Ending.REQUEUED, channel);
        }
    }

    private List<Copy> take(long tag) {
        Copy copy = unsettled.remove(tag);
        return copy == null ? List.of() : List.of(copy);
    }

    private List<Copy> takeUpTo(long lastTag) {
        List<Copy> taken = new ArrayList<>();
        for (Long tag : unsettled.headMap(lastTag, true).keySet()) {
            taken.addAll(take(tag));
        }
        return taken;
    }

    /** One consumer of a queue. */
    final class Consuming implements Proxies.Interceptor {

        private final String queueName;
        private final boolean withoutAcks;

        /** The queue of a listener. It is null for any other consumer, such as that of a template which waits for one message. */
        private final @Nullable ListenedQueue queue;

        private volatile @Nullable String tag;
        private volatile boolean hasHookedContainer;

        Consuming(Consumer own, String queueName, boolean withoutAcks) {
            this.queueName = queueName;
            this.withoutAcks = withoutAcks;
            boolean isListener =
                    own.getClass().getName().startsWith(CONTAINERS) && !queueName.startsWith(DIRECT_REPLIES);
            this.queue = isListener ? ListenedQueue.subscribe(queueName, this) : null;
            consumers.add(this);
        }

        Channel channel() {
            return channel;
        }

        @Nullable
        String tag() {
            return tag;
        }

        @Override
        public @Nullable Object intercept(Method method, @Nullable Object[] arguments, Proxies.Original original)
                throws Throwable {
            if (method.getName().startsWith("handleCancel")) {
                end();
            } else if (arguments.length == 4
                    && arguments[1] instanceof Envelope envelope
                    && arguments[2] instanceof AMQP.BasicProperties properties) {
                Published message = Published.of(properties, envelope, (byte[]) arguments[3]);
                if (message != null) {
                    arguments[0] = receive(message, String.valueOf(arguments[0]), envelope.getDeliveryTag());
                    message.wasHandedOver();
                }
                IdHeader.remove(properties);
                if (queue != null) {
                    queue.changed();
                }
            }
            return original.call();
        }

        void end() {
            if (consumers.remove(this) && queue != null) {
                queue.unsubscribe(this);
            }
        }

        /** Returns the consumer's tag, as an object by which the container's message leads back to the copy. */
        private String receive(Published message, String consumerTag, long deliveryTag) {
            Copy copy = queue == null ? null : Copy.arrive(message, queue, queueName);
            if (copy == null) {
                return consumerTag;
            }
            hasHookedContainer = hasHookedContainer || ListenerContainers.haveOneFor(queueName);
            if (!hasHookedContainer) {
                copy.wentToUnknownContainer();
            }
            if (!withoutAcks) {
                unsettled.put(deliveryTag, copy);
            }
            return copy.knownBy(consumerTag);
        }
    }
}
