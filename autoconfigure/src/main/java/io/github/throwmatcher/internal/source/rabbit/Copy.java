package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.Channel;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Ledger;
import io.github.throwmatcher.internal.source.messages.Recipient;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.core.Message;

/** The copy of a call's message that has come from one queue, from the consumer through the listener to its acknowledgement. */
final class Copy implements Recipient {

    /** What the container, or the listener itself, has told the broker. */
    enum Ending {
        ACCEPTED,
        REQUEUED,
        DROPPED
    }

    private static final WeakIdentityMap<String, Copy> BY_TAG = new WeakIdentityMap<>();

    private final Published message;
    private final ListenedQueue queue;
    private final String queueName;
    final Delivery delivery;
    private volatile boolean reachedContainer;
    private volatile boolean endsWhenSettled;
    private volatile boolean retriesByRequeueing;
    private volatile boolean mustBeAccepted;
    private volatile @Nullable Throwable lastFailure;

    /** Keeps the sender waiting while the broker is told of a rejection, after which the message may turn up in any queue. */
    private volatile @Nullable TrackedWork mayComeBack;

    private Copy(Published message, ListenedQueue queue, String queueName) {
        this.message = message;
        this.queue = queue;
        this.queueName = queueName;
        this.delivery = Ledger.expect(message.sender, this);
    }

    /** Returns null for a copy that is not followed. */
    static @Nullable Copy arrive(Published message, ListenedQueue queue, String queueName) {
        Copy again = message.takeExpected(queueName);
        if (again != null || message.hasComeFrom(queueName)) {
            return again;
        }
        Copy copy = new Copy(message, queue, queueName); // First, so that a search never ends before this has begun.
        message.cameFrom(queueName);
        return copy;
    }

    /** Returns null for a message that no call is waiting for. */
    static @Nullable Copy behind(@Nullable Object received) {
        String tag = received instanceof Message ofSpring
                ? ofSpring.getMessageProperties().getConsumerTag()
                : null;
        return tag == null ? null : BY_TAG.get(tag);
    }

    /** An equal string with an identity of its own. Spring keeps that, also where it replaces the body or the properties. */
    String knownBy(String consumerTag) {
        String own = new String(consumerTag);
        BY_TAG.put(own, this);
        return own;
    }

    void wentToUnknownContainer() {
        delivery.cannotBeFollowed(new BlindSpot(
                message + " went to a container on the queue '" + queueName + "' that the context does not know",
                "make that container a bean, or use @RabbitListener"));
    }

    void enterContainer(boolean hasStatefulRetry) {
        reachedContainer = true;
        retriesByRequeueing = hasStatefulRetry;
    }

    /** When a stateful retry gives up, it is on a delivery that does not get as far as the listener. */
    void noteAttempt(@Nullable Throwable failure) {
        lastFailure = failure;
    }

    /**
     * The advice around the listener has ended.
     *
     * @param containerSettlesNext whether what the container tells the broker next may still change the outcome
     */
    void leaveContainer(boolean hadAttempt, boolean containerSettlesNext) {
        Throwable earlier = lastFailure;
        if (!hadAttempt && earlier != null) {
            delivery.fail(earlier);
        }
        if (containerSettlesNext) {
            mustBeAccepted = true;
            endsWhenSettled = true;
        } else {
            delivery.end();
        }
    }

    /** The listener's future has given a value, so the container rejects the message only if it cannot send the reply. */
    void resultIsReady() {
        mustBeAccepted = true;
    }

    /** Before the broker hears of it, since a requeued message may be back at once, and a dropped one has had its last attempt. */
    void aboutToSettle(Ending ending) {
        if (ending == Ending.DROPPED) {
            mayComeBack = queue.awaitRejection(message);
            if (endsWhenSettled && delivery.hasFailed()) {
                delivery.end();
            }
        } else if (ending == Ending.REQUEUED && !reachedContainer) {
            mayComeBack = queue.awaitRejection(message);
            message.wentBackTo(queueName);
        } else if (ending == Ending.REQUEUED && isRetried()) {
            delivery.mayBeRetried();
            message.expectAgain(queueName, this);
        }
    }

    void settled(Ending ending, Channel channel) {
        TrackedWork rejection = mayComeBack;
        if (rejection != null) {
            mayComeBack = null;
            queue.searchAllAfterRejection(message, rejection, channel);
        }
        if (ending == Ending.REQUEUED && !reachedContainer) {
            delivery.end();
        } else if (!reachedContainer && !delivery.hasEnded()) {
            delivery.cannotBeFollowed(
                    new BlindSpot(
                            describe() + " was settled without passing the hook on its listener",
                            "look in the log for a post-processor that has failed; set a container's advice chain through its factory"));
        } else if (ending != Ending.ACCEPTED && mustBeAccepted && !delivery.hasFailed()) {
            message.sender.cannotFollow(new BlindSpot(
                    "the container has rejected " + describe() + ", although its listener had not failed",
                    "look in the log for a commit or a reply that has failed"));
            delivery.end();
        } else if (endsWhenSettled && !(ending == Ending.REQUEUED && isRetried() && channel.isOpen())) {
            delivery.end();
        }
    }

    @Override
    public Object key() {
        return queue;
    }

    @Override
    public String describe() {
        return "a message for " + queue;
    }

    @Override
    public String whyUndelivered(@Nullable Object messageId) {
        return "the listener is still busy with earlier messages, or is waiting to fill a batch";
    }

    private boolean isRetried() {
        return retriesByRequeueing && endsWhenSettled && delivery.hasFailed();
    }
}
