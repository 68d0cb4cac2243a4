package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.ConfirmCallback;
import com.rabbitmq.client.ShutdownSignalException;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.BrokerHook;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.UnknownSend;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The publishing side of one channel. It follows each message of a call until the broker has put that into its queues. */
final class Publisher {

    private static final WeakIdentityMap<Channel, Boolean> CONFIRMING_FOR_US = new WeakIdentityMap<>();

    private final Channel channel;
    private final NavigableMap<Long, Unconfirmed> unconfirmed = new ConcurrentSkipListMap<>();
    private final Map<Published, TrackedWork> uncommitted = new ConcurrentHashMap<>();
    private boolean transacted;
    private boolean hearsConfirms;

    private record Unconfirmed(Published message, TrackedWork work, boolean goesByName) {}

    Publisher(Channel channel) {
        this.channel = channel;
    }

    static boolean confirmsOnlyForUs(Channel channel) {
        return CONFIRMING_FOR_US.get(channel) != null;
    }

    /** All publishing takes the lock, since a message's number is read before it is sent. */
    synchronized @Nullable Object publish(@Nullable Object[] arguments, Proxies.Original original) throws Throwable {
        UnknownSend.ruleOut();
        if (!TrackedWork.threadHasOwner() || !ListenerContainers.areAny()) {
            return original.call();
        }
        RabbitHook.RABBIT.inAllContexts().forEach(BrokerHook::hookAll); // A test may have registered a container.
        int at = arguments.length - 2;
        AMQP.BasicProperties properties = (AMQP.BasicProperties) arguments[at];
        String exchange = Objects.toString(arguments[0], "");
        String key = Objects.toString(arguments[1], "");
        if (TrackedWork.unawaited("a send").isOnlyListenedTo()) {
            Published.knowByContent(exchange, key, (byte[]) arguments[at + 1]);
            return original.call();
        }
        Published message = Published.withHeader(exchange, key);
        arguments[at] = message.mark(properties);
        if (transacted) {
            // A container commits only after its listener has returned. Any other transaction may stay open for good.
            boolean isAwaited = Handling.current() != null;
            uncommitted.put(
                    message,
                    isAwaited ? message.await(message::toString, "its transaction is still open") : TrackedWork.NONE);
            return original.call();
        }
        hearConfirms();
        long number = channel.getNextPublishSeqNo();
        TrackedWork work =
                message.await(message::toString, "the broker has not confirmed it, and may be blocking publishers");
        unconfirmed.put(number, new Unconfirmed(message, work, goesByName(message, properties)));
        try {
            return original.call();
        } catch (Throwable refused) {
            unconfirmed.remove(number);
            work.end();
            throw refused;
        }
    }

    synchronized void beginTransactions() {
        transacted = true;
    }

    /** A message in a transaction counts from its commit, which the broker answers once the queues have it. */
    synchronized @Nullable Object commit(Proxies.Original original) throws Throwable {
        try {
            Object answer = original.call();
            uncommitted.keySet().forEach(ListenedQueue::searchAll);
            return answer;
        } finally {
            endTransaction();
        }
    }

    void endTransaction() {
        uncommitted.values().forEach(TrackedWork::end);
        uncommitted.clear();
    }

    /** From now on the confirms are the application's own too. */
    void applicationAsksForConfirms() {
        CONFIRMING_FOR_US.remove(channel);
    }

    synchronized void lostItsConfirmListener() {
        hearsConfirms = false;
    }

    /** The broker reports a missing exchange only by closing the channel, and drops whatever was published on it since. */
    void closed(ShutdownSignalException cause) {
        endTransaction();
        for (Map.Entry<Long, Unconfirmed> next; (next = unconfirmed.pollFirstEntry()) != null; ) {
            Published message = next.getValue().message();
            TrackedWork work = next.getValue().work();
            if (cause.isInitiatedByApplication()) {
                ListenedQueue.searchAll(message);
            } else if (cause.getReason() instanceof AMQP.Channel.Close close
                    && close.getReplyText().contains("'" + message.exchange + "'")) {
                work.fail(cause);
            } else {
                work.cannotFollow(new BlindSpot(
                        "the channel closed before the broker had confirmed " + message + ": " + cause.getMessage(),
                        "mend what closed it, which may be another test's message on the same cached channel"));
            }
            work.end();
        }
    }

    private void hearConfirms() throws IOException {
        if (!hearsConfirms) {
            if (channel.getNextPublishSeqNo() == 0) {
                CONFIRMING_FOR_US.put(channel, true);
                channel.confirmSelect();
            }
            channel.addConfirmListener(confirming(true), confirming(false));
            hearsConfirms = true;
        }
    }

    private ConfirmCallback confirming(boolean accepted) {
        return (number, andEarlier) -> {
            for (Long each : andEarlier ? unconfirmed.headMap(number, true).keySet() : Set.of(number)) {
                Unconfirmed confirmed = unconfirmed.remove(each);
                if (confirmed != null) {
                    confirm(confirmed, accepted);
                }
            }
        };
    }

    private void confirm(Unconfirmed confirmed, boolean accepted) {
        Published message = confirmed.message();
        if (!accepted) {
            confirmed.work().hint("the broker has refused " + message);
        }
        if (confirmed.goesByName()) {
            ListenedQueue.search(message, message.key);
        } else {
            ListenedQueue.searchAll(message);
        }
        confirmed.work().end();
    }

    /** The one piece of routing that AMQP itself fixes: the default exchange gives a message to the queue that its key names. */
    private static boolean goesByName(Published message, AMQP.@Nullable BasicProperties properties) {
        Map<String, Object> headers =
                properties == null || properties.getHeaders() == null ? Map.of() : properties.getHeaders();
        return message.exchange.isEmpty() && !headers.containsKey("CC") && !headers.containsKey("BCC");
    }
}
