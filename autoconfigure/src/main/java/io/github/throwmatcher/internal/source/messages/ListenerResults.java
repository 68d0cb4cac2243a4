package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Mono;

/** Follows the future or the {@code Mono} that a listener method returns. */
public final class ListenerResults {

    private static final boolean REACTOR_PRESENT =
            ClassUtils.isPresent("reactor.core.publisher.Mono", ListenerResults.class.getClassLoader());

    private ListenerResults() {}

    /**
     * Copies the {@code HandlerAdapter} through which Kafka's and RabbitMQ's containers call a listener method, with this in place of
     * its {@code invoke}. One that is such a copy already is returned as it is.
     */
    public static <T> T overridingInvoke(T adapter, org.springframework.cglib.proxy.MethodInterceptor invoke) {
        if (adapter instanceof org.springframework.cglib.proxy.Factory) {
            return adapter;
        }
        Object method =
                PrivateField.of(adapter.getClass(), "invokerHandlerMethod").get(adapter);
        return Copies.overriding(
                adapter,
                "invoke",
                invoke,
                method != null
                        ? method
                        : PrivateField.of(adapter.getClass(), "delegatingHandler")
                                .get(adapter));
    }

    /** Returns what the container is to get in its place. Any other value is returned as it is. */
    @SuppressWarnings("FutureReturnValueIgnored") // The container reads it.
    public static @Nullable Object follow(@Nullable Object result, UnaryOperator<CompletableFuture<?>> relay) {
        if (result instanceof CompletableFuture<?> future) {
            return relay.apply(future);
        }
        return REACTOR_PRESENT ? Monos.follow(result, relay) : result;
    }

    /** Loaded only where Reactor is present. */
    private static final class Monos {

        static @Nullable Object follow(@Nullable Object result, UnaryOperator<CompletableFuture<?>> relay) {
            return result instanceof Mono<?> mono ? Mono.fromFuture(() -> relay.apply(mono.toFuture())) : result;
        }
    }
}
