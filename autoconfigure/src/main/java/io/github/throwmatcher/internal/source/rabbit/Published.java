package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.AMQP.BasicProperties;
import com.rabbitmq.client.Envelope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;

/** One message that a call has published, and the queues from which a copy of it has come. */
final class Published {

    private static final String THIS_JVM = UUID.randomUUID() + "-";
    private static final AtomicLong SENT = new AtomicLong();
    private static final Map<String, Published> BY_ID = new ConcurrentHashMap<>();

    private final String id;
    final String exchange;
    final String key;
    final TrackedWork sender = TrackedWork.unawaited(this);
    private final Set<String> cameFrom = ConcurrentHashMap.newKeySet();
    private final Queue<TrackedWork> notYetHandedOver = new ConcurrentLinkedQueue<>();
    private final Map<String, Copy> comingAgain = new ConcurrentHashMap<>();

    private Published(String id, String exchange, String key) {
        this.id = id;
        this.exchange = exchange;
        this.key = key;
        BY_ID.put(id, this);
        if (!sender.whenOwnerEnds(this, () -> BY_ID.remove(id, this))) {
            BY_ID.remove(id, this);
        }
    }

    /** Returns null for a message that no open call has published. */
    static @Nullable Published of(BasicProperties properties) {
        String id = IdHeader.idIn(properties);
        return id == null ? null : BY_ID.get(id);
    }

    /** As {@link #of(BasicProperties)}, and also for a message that is {@linkplain #knowByContent known by its content}. */
    static @Nullable Published of(BasicProperties properties, Envelope envelope, byte @Nullable [] body) {
        return IdHeader.idIn(properties) != null || BY_ID.isEmpty()
                ? of(properties)
                : BY_ID.get(idOf(envelope.getExchange(), envelope.getRoutingKey(), body));
    }

    /** On the publisher's thread, for a message that is going to be {@linkplain #mark marked}. */
    static Published withHeader(String exchange, String key) {
        return new Published(THIS_JVM + SENT.incrementAndGet(), exchange, key);
    }

    /** Notes a message of a test that is only listened to. It goes out untouched, and the broker is asked nothing about it. */
    static Published knowByContent(String exchange, String key, byte @Nullable [] body) {
        return new Published(idOf(exchange, key, body), exchange, key);
    }

    private static String idOf(String exchange, String key, byte @Nullable [] body) {
        return exchange + " " + key + " " + DigestUtils.md5DigestAsHex(body == null ? new byte[0] : body);
    }

    BasicProperties mark(@Nullable BasicProperties properties) {
        return IdHeader.add(properties, id);
    }

    /** Keeps the sender waiting for one stretch of the message's way. The cause says what is likely to hold it up there. */
    TrackedWork await(Supplier<String> stretch, String likelyCause) {
        return sender.fork(new UnfinishedWork.Waiting(stretch, likelyCause));
    }

    /** A copy has been read from the socket, and its consumer has yet to be called. */
    void wasRead(String consumerTag) {
        notYetHandedOver.add(await(
                () -> this + ", for " + ListenedQueue.describeConsumer(consumerTag),
                "the listener is still busy with an earlier message"));
    }

    /** The consumer has been called, and whatever follows the copy from here on has begun. */
    void wasHandedOver() {
        TrackedWork waiting = notYetHandedOver.poll();
        if (waiting != null) {
            waiting.end();
        }
    }

    /** A later copy from the same queue is a redelivery. That is not followed, since nothing tells a retry from an endless loop. */
    void cameFrom(String queue) {
        cameFrom.add(queue);
    }

    boolean hasComeFrom(String queue) {
        return cameFrom.contains(queue);
    }

    /** The copy went back into its queue before any listener had it. */
    void wentBackTo(String queue) {
        cameFrom.remove(queue);
    }

    /** The copy went back into its queue for one more of a limited number of attempts. */
    void expectAgain(String queue, Copy copy) {
        comingAgain.put(queue, copy);
    }

    @Nullable
    Copy takeExpected(String queue) {
        return comingAgain.remove(queue);
    }

    @Override
    public String toString() {
        return exchange.isEmpty()
                ? "a message to the queue '" + key + "'"
                : "a message to the exchange '" + exchange + "' with the key '" + key + "'";
    }
}
