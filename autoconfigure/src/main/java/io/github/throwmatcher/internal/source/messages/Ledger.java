package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The deliveries that are still open. There is one for the JVM, since a listener of another cached context may take a message. */
public final class Ledger {

    private static final Duration LONGEST_ACKNOWLEDGEMENT = Duration.ofSeconds(5);

    private static final Map<Object, Inbox> INBOXES = new HashMap<>();

    private Ledger() {}

    /** On the sender's thread, before the message can reach anyone. Its id is known only once it has been sent. */
    public static Delivery expect(TrackedWork sender, Recipient recipient) {
        Delivery delivery = new Delivery(sender, recipient);
        synchronized (INBOXES) {
            INBOXES.computeIfAbsent(delivery.key, first -> new Inbox()).inFlight.add(delivery);
        }
        if (!sender.whenOwnerEnds(delivery, delivery::end)) {
            delivery.end();
        }
        return delivery;
    }

    /**
     * Finds the delivery of a message that a listener has got. Returns null if no call is waiting for it. A listener often
     * overtakes the acknowledgement of the send, so this waits for those that are in flight.
     */
    public static @Nullable Delivery find(Object recipient, Object messageId) {
        List<Delivery> unacknowledged;
        synchronized (INBOXES) {
            Inbox inbox = INBOXES.get(recipient);
            if (inbox == null) {
                return null;
            }
            unacknowledged = inbox.await(messageId);
            if (inbox.identified.containsKey(messageId)) {
                return inbox.identified.get(messageId);
            }
        }
        unacknowledged.forEach(delivery -> delivery.cannotBeFollowed(new BlindSpot(
                "a listener got a message before the broker had acknowledged the call's, so it may have been that one",
                "find out why the broker is slow")));
        return null;
    }

    /** Ends the deliveries to recipients that have stopped listening. */
    public static void endAll(Predicate<Recipient> recipients) {
        List<Delivery> open = new ArrayList<>();
        synchronized (INBOXES) {
            for (Inbox inbox : INBOXES.values()) {
                open.addAll(inbox.inFlight);
                open.addAll(inbox.identified.values());
            }
        }
        open.stream().filter(delivery -> recipients.test(delivery.recipient)).forEach(Delivery::end);
    }

    static void identify(Delivery delivery, Object messageId) {
        synchronized (INBOXES) {
            Inbox inbox = INBOXES.get(delivery.key);
            if (inbox != null && inbox.inFlight.remove(delivery)) {
                inbox.identified.put(messageId, delivery);
                INBOXES.notifyAll();
            }
        }
    }

    static void remove(Delivery delivery) {
        synchronized (INBOXES) {
            Inbox inbox = INBOXES.get(delivery.key);
            if (inbox == null) {
                return;
            }
            if (inbox.inFlight.remove(delivery)) {
                INBOXES.notifyAll();
            }
            inbox.identified.remove(delivery.messageId(), delivery);
            if (inbox.inFlight.isEmpty() && inbox.identified.isEmpty()) {
                INBOXES.remove(delivery.key);
            }
        }
    }

    private static final class Inbox {

        final Set<Delivery> inFlight = new HashSet<>();
        final Map<Object, Delivery> identified = new HashMap<>();

        /** Returns the sends that might still turn out to be this message. */
        List<Delivery> await(Object messageId) {
            List<Delivery> candidates = new ArrayList<>(inFlight);
            Deadline.after(LONGEST_ACKNOWLEDGEMENT).await(INBOXES, () -> {
                candidates.retainAll(inFlight);
                return identified.containsKey(messageId) || candidates.isEmpty();
            });
            return candidates;
        }
    }
}
