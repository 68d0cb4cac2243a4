package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.Ledger;
import io.github.throwmatcher.internal.source.messages.UnknownSend;
import io.github.throwmatcher.internal.support.Proxies;
import jakarta.jms.Destination;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Enters what one session sends in the ledger: at once or, in a transaction, when that commits. */
final class Outbox {

    private final Endpoints endpoints;
    private final Callable<Session> session;
    private final Callable<Boolean> transacted;
    private final Queue<Uncommitted> uncommitted = new ConcurrentLinkedQueue<>();

    /** A listener's transaction commits after the listener has returned, so until then it is work of its own. */
    private record Uncommitted(
            TrackedWork sender,
            List<Subscriber> subscribers,
            @Nullable String id,
            @Nullable TrackedWork hold) {}

    Outbox(Endpoints endpoints, Callable<Session> session, Callable<Boolean> transacted) {
        this.endpoints = endpoints;
        this.session = session;
        this.transacted = transacted;
    }

    @Nullable
    Object send(@Nullable Destination destination, @Nullable Message message, Proxies.Original send) throws Throwable {
        UnknownSend.ruleOut();
        // A pool that is a bean may lie around a factory that is one too, and then the same send passes two outboxes.
        TrackedWork sender = TrackedWork.unawaited("a send");
        if (!sender.isFollowed()
                || destination == null
                || message == null
                || Scope.findInnermost(Outbox.class) != null) {
            return send.call();
        }
        List<Subscriber> subscribers = endpoints.subscribersOf(destination, session, sender);
        if (subscribers.isEmpty()) {
            return send.call();
        }
        try (Scope sending = Scope.about(this)) {
            return transacted.call()
                    ? sendLater(sender, subscribers, message, send)
                    : sendNow(sender, subscribers, message, send);
        }
    }

    /** Runs any method of the session, and sees its transaction end. */
    @Nullable
    Object around(Method method, Proxies.Original original) throws Throwable {
        if (uncommitted.isEmpty() || !Commits.endsTransaction(method)) {
            return original.call();
        }
        List<Delivery> deliveries = new ArrayList<>();
        for (Uncommitted sent = uncommitted.poll(); sent != null; sent = uncommitted.poll()) {
            for (Subscriber subscriber :
                    method.getName().equals("commit") ? sent.subscribers() : List.<Subscriber>of()) {
                Delivery delivery = Ledger.expect(sent.sender(), subscriber);
                identify(delivery, sent.id());
                deliveries.add(delivery);
            }
            if (sent.hold() != null) {
                sent.hold().end();
            }
        }
        return endingIfItThrows(deliveries, original);
    }

    /** The provider fills in the id, and some of what a selector reads, as it sends. */
    private static @Nullable Object sendNow(
            TrackedWork sender, List<Subscriber> subscribers, Message message, Proxies.Original send) throws Throwable {
        List<Delivery> deliveries = subscribers.stream()
                .map(subscriber -> Ledger.expect(sender, subscriber))
                .toList();
        return endingIfItThrows(deliveries, () -> {
            Object result = send.call();
            for (int i = 0; i < deliveries.size(); i++) {
                if (subscribers.get(i).maySelect(message)) {
                    identify(deliveries.get(i), message.getJMSMessageID());
                } else {
                    deliveries.get(i).end();
                }
            }
            return result;
        });
    }

    private @Nullable Object sendLater(
            TrackedWork sender, List<Subscriber> subscribers, Message message, Proxies.Original send) throws Throwable {
        Object result = send.call();
        List<Subscriber> selecting = subscribers.stream()
                .filter(subscriber -> subscriber.maySelect(message))
                .toList();
        TrackedWork hold = Handling.current() == null
                ? null
                : sender.fork("the transaction in which a listener has sent a message");
        uncommitted.add(new Uncommitted(sender, selecting, message.getJMSMessageID(), hold));
        return result;
    }

    private static void identify(Delivery delivery, @Nullable String id) {
        if (id != null) {
            delivery.identify(id);
        } else {
            delivery.cannotBeFollowed(new BlindSpot(
                    "the message has no JMSMessageID to be known by", "leave message ids enabled in tests"));
        }
    }

    private static @Nullable Object endingIfItThrows(List<Delivery> deliveries, Proxies.Original step)
            throws Throwable {
        try {
            return step.call();
        } catch (Throwable failure) {
            deliveries.forEach(Delivery::end);
            throw failure;
        }
    }
}
