package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A queue that listeners in this JVM consume, and the messages that may still be in it. One question to the broker serves all of
 * those. It is asked again only after a delivery, so nothing polls.
 */
final class ListenedQueue {

    /**
     * The queues by broker, virtual host and name. Each cached context may have a broker of its own, with queues of the same
     * names.
     */
    private static final Map<String, ListenedQueue> BY_ADDRESS = new ConcurrentHashMap<>();

    /** Most assertions have their answer within this time, and then the broker is spared the questions. No verdict depends on it. */
    private static final Duration HEAD_START = Duration.ofMillis(10);

    private final String name;
    private final String address;
    private final Set<Receiver.Consuming> subscriptions = ConcurrentHashMap.newKeySet();
    private final Set<Search> searches = new LinkedHashSet<>();
    private volatile int backlog;
    private boolean asking;
    private boolean askAgain;

    private ListenedQueue(String name, String address) {
        this.address = address;
        this.name = name;
    }

    static ListenedQueue subscribe(String name, Receiver.Consuming subscription) {
        // A connection describes itself as amqp://user@address:port/virtual-host.
        String broker = String.valueOf(subscription.channel().getConnection()).replaceFirst(".*?@", "");
        return BY_ADDRESS.compute(broker + " " + name, (address, known) -> {
            ListenedQueue queue = known != null ? known : new ListenedQueue(name, address);
            queue.subscriptions.add(subscription);
            return queue;
        });
    }

    /** The message's sender waits until each listened queue has either handed it out, or shown that it does not hold it. */
    static void searchAll(Published message) {
        List<ListenedQueue> queues = BY_ADDRESS.values().stream().toList();
        if (queues.isEmpty()) {
            message.sender.hint("no running listener reads any queue, so " + message + " was not waited for");
        }
        queues.stream().filter(queue -> queue.add(message, true) != null).forEach(ListenedQueue::changed);
    }

    /**
     * Searches for a message that is bound for a queue of this name, and so will nearly always just arrive. Each such queue is
     * searched, since two addresses may lead to one broker.
     */
    static void search(Published message, String name) {
        List<ListenedQueue> queues = BY_ADDRESS.values().stream()
                .filter(queue -> queue.name.equals(name))
                .toList();
        if (queues.isEmpty()) {
            message.sender.hint("no running listener reads the queue '" + name + "'");
        }
        queues.forEach(queue -> queue.searchSoon(message));
    }

    private void searchSoon(Published message) {
        Search search = add(message, false);
        if (search != null) {
            endThoseFound();
            if (!search.isFound()) {
                afterHeadStart(message, () -> {
                    search.isDue = true;
                    changed();
                });
            }
        }
    }

    /**
     * Names the queues whose consumer has this tag. That is good only for a report, since some brokers give the same tag on
     * every channel.
     */
    static String describeConsumer(String tag) {
        return BY_ADDRESS.values().stream()
                .filter(queue -> queue.subscriptions.stream().anyMatch(subscription -> tag.equals(subscription.tag())))
                .map(ListenedQueue::toString)
                .collect(Collectors.joining(" or "));
    }

    void unsubscribe(Receiver.Consuming subscription) {
        BY_ADDRESS.computeIfPresent(address, (key, queue) -> {
            queue.subscriptions.remove(subscription);
            return queue.subscriptions.isEmpty() ? null : queue;
        });
        changed();
    }

    /** A message has left the queue, or a consumer has. */
    void changed() {
        endThoseFound();
        synchronized (this) {
            askAgain = true;
            if (asking || searches.stream().noneMatch(search -> search.isDue)) {
                return;
            }
            asking = true;
        }
        OwnThreads.execute(this::askWhileAnythingChanges);
    }

    /** The message's sender waits from now on, until {@link #searchAllAfterRejection} has been called and has done its part. */
    TrackedWork awaitRejection(Published message) {
        return message.await(() -> message + ", rejected from '" + name + "'", "the broker has not answered");
    }

    /**
     * Searches for a message that this queue has been told to drop, and may pass on as a dead letter. Nothing confirms that,
     * so the search begins after two round trips through the queue: the first may overtake the rejection.
     */
    void searchAllAfterRejection(Published message, TrackedWork waiting, Channel rejecting) {
        afterHeadStart(message, () -> {
            try {
                if (waiting.isFollowed()) {
                    stateOn(rejecting);
                    stateOn(rejecting);
                    searchAll(message);
                }
            } finally {
                waiting.end();
            }
        });
    }

    @Override
    public String toString() {
        return ListenerContainers.describe(name);
    }

    /** Nobody needs the answer once the message's owner has ended. */
    private static void afterHeadStart(Published message, Runnable asking) {
        Future<?> alarm = OwnThreads.executeAt(Deadline.after(HEAD_START), asking);
        if (!message.sender.whenOwnerEnds(alarm, () -> alarm.cancel(false))) {
            alarm.cancel(false);
        }
    }

    /** Returns null if the message has come from this queue already. */
    private @Nullable Search add(Published message, boolean isDue) {
        if (message.hasComeFrom(name)) {
            return null;
        }
        Search search = new Search(message, isDue);
        synchronized (this) {
            searches.add(search);
        }
        return search;
    }

    private void endThoseFound() {
        List<Search> found;
        synchronized (this) {
            found = searches.stream()
                    .filter(search -> search.isFound() || !search.work.isFollowed())
                    .toList();
        }
        end(found);
    }

    private void end(List<Search> over) {
        synchronized (this) {
            over.forEach(searches::remove);
        }
        over.forEach(search -> search.work.end());
    }

    private void askWhileAnythingChanges() {
        while (true) {
            List<Search> asked;
            synchronized (this) {
                searches.removeIf(search -> !search.work.isFollowed());
                asking = askAgain && !searches.isEmpty();
                askAgain = false;
                if (!asking) {
                    return;
                }
                asked = List.copyOf(searches);
            }
            end(ask(asked));
        }
    }

    /** Returns the searches that are over. */
    private List<Search> ask(List<Search> asked) {

        List<Receiver.Consuming> before = List.copyOf(subscriptions);
        AMQP.Queue.DeclareOk state = before.stream()
                .map(each -> stateOn(each.channel()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (state == null) {
            return asked; // The last listener has stopped.
        }
        backlog = state.getMessageCount();
        if (backlog > 0) {
            return asked.stream().filter(Search::isFound).toList();
        }
        // The broker writes to a channel in order, so after an answer on each, all that it has sent has been read.
        subscriptions.stream().map(Receiver.Consuming::channel).distinct().forEach(this::stateOn);
        if (state.getConsumerCount() > Math.max(before.size(), subscriptions.size())) {
            asked.stream().filter(search -> !search.isFound()).forEach(Search::mayHaveBeenTaken);
        }
        return asked;
    }

    /** A container asks the same on this channel when it starts, so it is allowed. Null if the channel has closed. */
    private AMQP.Queue.@Nullable DeclareOk stateOn(Channel channel) {
        try {
            return channel.queueDeclarePassive(name);
        } catch (IOException | RuntimeException closed) {
            return null;
        }
    }

    private final class Search implements UnfinishedWork.Explained {

        final Published message;
        final TrackedWork work;

        /** Whether its head start is over. Until then it causes no question to the broker, but shares in another's answer. */
        volatile boolean isDue;

        Search(Published message, boolean isDue) {
            this.message = message;
            this.isDue = isDue;
            this.work = message.sender.fork(this);
        }

        boolean isFound() {
            return message.hasComeFrom(name);
        }

        void mayHaveBeenTaken() {
            work.cannotFollow(new BlindSpot(
                    "the queue '" + name + "' has a consumer that is not followed, and that may have taken " + message,
                    "give this test queues of its own, or follow rabbit in each cached context that listens there"));
        }

        @Override
        public String likelyCause() {
            return backlog == 0
                    ? "the broker has not said whether that queue holds it"
                    : "it may be one of " + backlog
                            + " that wait there, since the listener is busy or has not acknowledged earlier ones";
        }

        @Override
        public String toString() {
            return message + ", perhaps for " + ListenedQueue.this;
        }
    }
}
