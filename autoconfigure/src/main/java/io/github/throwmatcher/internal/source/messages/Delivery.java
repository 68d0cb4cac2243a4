package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.Envelopes;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One message on its way to one recipient. It is work of the call that sent it, and its last attempt decides. */
public final class Delivery implements UnfinishedWork.Explained {

    /** Each broker has its own classes of these names. */
    private static final Set<String> CONTAINERS_WRAPPERS =
            Set.of("ListenerExecutionFailedException", "TimestampedException", "BatchListenerFailedException");

    final Recipient recipient;
    final Object key;
    final TrackedWork work;
    private final AtomicBoolean ended = new AtomicBoolean();
    private final AtomicInteger failedAttempts = new AtomicInteger();
    private volatile @Nullable Object messageId;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable BlindSpot unknown;
    private volatile boolean attempted;

    Delivery(TrackedWork sender, Recipient recipient) {
        this.recipient = recipient;
        this.key = recipient.key();
        this.work = sender.fork(this);
    }

    /** The exception without what listener containers have put around it, which rules then look past too. */
    public static Throwable unwrap(Throwable exception) {
        Throwable layer = exception;
        while (layer.getCause() != null && isOfContainer(layer, layer.getCause())) {
            Wrappers.expectFromContainer(layer);
            layer = layer.getCause();
        }
        if (!Envelopes.isOne(layer)) {
            return layer;
        }
        Envelopes.open(layer);
        return Envelopes.contentOf(layer);
    }

    /** Spring Integration's Kafka adapter adds a plain {@code KafkaException} when its retries are over. */
    private static boolean isOfContainer(Throwable layer, Throwable cause) {
        String name = layer.getClass().getName();
        return (name.startsWith("org.springframework.")
                        && CONTAINERS_WRAPPERS.contains(layer.getClass().getSimpleName()))
                || (name.equals("org.springframework.kafka.KafkaException") && Envelopes.isOne(cause));
    }

    public void identify(Object id) {
        messageId = id;
        Ledger.identify(this, id);
    }

    /** An attempt begins, and whatever came of the last no longer decides. */
    public void attempt() {
        attempted = true;
        failure = null;
        unknown = null;
    }

    /** The listener did not get as far as this message, and will be given it again. */
    public void postpone() {
        attempted = false;
    }

    public boolean wasAttempted() {
        return attempted;
    }

    public void fail(Throwable exception) {
        unwrap(exception);
        failure = exception;
    }

    public boolean hasFailed() {
        return failure != null || unknown != null;
    }

    /** The container has the attempt's exception, and may try again. */
    public void mayBeRetried() {
        Throwable exception = failure;
        if (exception != null) {
            failedAttempts.incrementAndGet();
            work.raise(exception, Fate.IN_ATTEMPT);
        }
    }

    /** The next attempt is made with another message. */
    public void handOn() {
        failure = null;
    }

    /** Until the scope is closed, what the thread starts or sends belongs to the sender's call. */
    public Scope enter() {
        return work.enter();
    }

    /** What came of this attempt cannot be told. */
    public void cannotBeJudged(BlindSpot reason) {
        unknown = reason;
    }

    public void cannotBeFollowed(BlindSpot reason) {
        work.cannotFollow(reason);
        end();
    }

    public void end() {
        if (ended.compareAndSet(false, true)) {
            Ledger.remove(this);
            BlindSpot reason = unknown;
            Throwable exception = failure;
            if (reason != null) {
                work.cannotFollow(reason);
            } else if (exception != null) {
                work.fail(exception);
            }
            work.end();
        }
    }

    public boolean hasEnded() {
        return ended.get();
    }

    @Nullable
    Object messageId() {
        return messageId;
    }

    @Override
    public @Nullable String likelyCause() {
        int failed = failedAttempts.get();
        if (failed > 0) {
            return "it has failed %d times and is still being retried, perhaps without limit; from(BACKGROUND) matches any attempt"
                    .formatted(failed);
        }
        return attempted ? null : "it has not arrived: " + recipient.whyUndelivered(messageId);
    }

    @Override
    public String toString() {
        return recipient.describe();
    }
}
