package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Relay;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.threads.UnattributedWork;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A listener's thread while it has one message or a batch. What it starts then belongs to the call that sent them. */
public final class Handling {

    private static final String SHARED = "the listener's batch held messages that the call had not sent, and ";

    private final List<@Nullable Delivery> batch;
    private final List<Delivery> followed;
    private final Scope scope;

    /** What a batch of several senders starts. It is null for a batch of one sender. */
    private final @Nullable UnattributedWork ofMixedBatch;

    private Handling(List<@Nullable Delivery> batch, List<Delivery> followed) {
        this.batch = batch;
        this.followed = followed;
        TrackedWork first = followed.get(0).work;
        boolean hasOneSender =
                batch.stream().allMatch(each -> each != null && Objects.equals(each.work.owner(), first.owner()));
        this.ofMixedBatch = hasOneSender || batch.size() == 1 ? null : new UnattributedWork(first);
        this.scope = ofMixedBatch == null ? first.enter(this) : ofMixedBatch.enter(this);
        followed.forEach(delivery -> delivery.work.runsOn(Thread.currentThread()));
        attempt();
    }

    /** In the batch, null stands for a message that no call is waiting for. Null if all are such. */
    public static @Nullable Handling begin(List<@Nullable Delivery> batch) {
        List<Delivery> followed = batch.stream().filter(Objects::nonNull).toList();
        return followed.isEmpty() ? null : new Handling(batch, followed);
    }

    public static @Nullable Handling current() {
        return Scope.find(Handling.class);
    }

    public List<Delivery> deliveries() {
        return followed;
    }

    public void attempt() {
        followed.forEach(Delivery::attempt);
    }

    /** The exception does not say which message was at fault. */
    public void fail(Throwable exception) {
        if (ofMixedBatch == null) {
            followed.get(0).fail(exception);
        } else {
            cannotBeJudged(
                    "it failed with " + Delivery.unwrap(exception).getClass().getName() + ", which names none of them");
        }
    }

    /** The listener has stopped at the message with this index. */
    public void failAt(int index, Throwable exception) {
        for (int i = index; i < batch.size(); i++) {
            Delivery delivery = batch.get(i);
            if (delivery != null && i == index) {
                delivery.fail(exception);
            } else if (delivery != null) {
                delivery.postpone();
            }
        }
    }

    /** Follows the future that the listener has returned. The container answers and acknowledges when the relay completes. */
    public CompletableFuture<?> follow(CompletableFuture<?> result) {
        return follow(result, () -> {});
    }

    /** As {@link #follow(CompletableFuture)}. The action runs just before the container is given a value. */
    public CompletableFuture<?> follow(CompletableFuture<?> result, Runnable onValue) {
        if (ofMixedBatch != null) {
            cannotBeJudged("its outcome lies in one future for all of them");
            return result;
        }
        return Relay.ofListenerResult(result, followed.get(0).work.part(), onValue);
    }

    public void leave() {
        scope.close();
        if (ofMixedBatch != null && ofMixedBatch.end() && followed.stream().noneMatch(Delivery::hasFailed)) {
            cannotBeJudged("it started further work, which may be for any of them");
        }
    }

    private void cannotBeJudged(String why) {
        BlindSpot reason = new BlindSpot(
                SHARED + why,
                "run this test alone or on a topic of its own; a failure can also name its record, in a BatchListenerFailedException");
        followed.forEach(delivery -> delivery.cannotBeJudged(reason));
    }
}
