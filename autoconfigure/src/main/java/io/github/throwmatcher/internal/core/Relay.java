package io.github.throwmatcher.internal.core;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a hook follows a future: it hands out a second future, and completes that one as a part of the work. Whatever
 * was attached to the second future therefore runs for the same owner, and before the work ends.
 */
public final class Relay {

    /** A function of the starter's own on a future. The hooks on futures do not take it for the application's reading of a failure. */
    public interface Bystander extends BiFunction<@Nullable Object, @Nullable Throwable, @Nullable Object> {}

    private Relay() {}

    /**
     * Completes the relay when the source has, and then ends the hold. A relay that is completed from outside cancels the source.
     *
     * @param first is shown the source's outcome just before the relay gets it
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static CompletableFuture<@Nullable Object> of(
            CompletionStage<?> source,
            CompletableFuture<@Nullable Object> relay,
            TrackedWork hold,
            BiConsumer<@Nullable Object, @Nullable Throwable> first) {
        AtomicBoolean sourceIsDone = new AtomicBoolean();
        source.handle((Bystander) (value, failure) -> {
            sourceIsDone.set(true);
            try (Scope scope = hold.enter()) {
                first.accept(value, failure);
                return failure == null ? relay.complete(value) : relay.completeExceptionally(failure);
            } finally {
                hold.end();
            }
        });
        relay.handle((Bystander)
                (value, failure) -> !sourceIsDone.get() && source instanceof Future<?> future && future.cancel(true));
        return relay;
    }

    /** Relays a future that the application has returned to Spring, which only logs its failure. That failure is the work's. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static CompletableFuture<@Nullable Object> ofListenerResult(
            CompletionStage<?> result, TrackedWork hold, Runnable onValue) {
        CompletableFuture<@Nullable Object> relay = new WithWatchedCallbacks(hold);
        return of(result, relay, hold, (value, failure) -> {
            if (failure == null) {
                onValue.run();
            } else if (!relay.isDone()) {
                hold.fail(failure);
                result.exceptionally(read -> null); // Now the future itself no longer counts as unread.
            }
        });
    }

    /** Spring publishes an event or sends a reply in a callback, and drops the future that would hold an exception of that. */
    private static final class WithWatchedCallbacks extends CompletableFuture<@Nullable Object> {

        private final TrackedWork work;

        WithWatchedCallbacks(TrackedWork work) {
            this.work = work;
        }

        @Override
        public CompletableFuture<@Nullable Object> whenComplete(
                BiConsumer<? super @Nullable Object, ? super Throwable> callback) {
            return super.whenComplete((value, failure) -> watch(() -> callback.accept(value, failure)));
        }

        @Override
        @SuppressWarnings("ReturnValueIgnored") // A container uses this as a callback, and reads no value.
        public <U> CompletableFuture<U> handle(BiFunction<? super @Nullable Object, Throwable, ? extends U> callback) {
            return callback instanceof Bystander
                    ? super.handle(callback)
                    : super.handle((value, failure) -> {
                        watch(() -> callback.apply(value, failure));
                        return null;
                    });
        }

        private void watch(Runnable callback) {
            try {
                callback.run();
            } catch (RuntimeException | Error dropped) {
                work.fail(dropped);
            }
        }
    }
}
