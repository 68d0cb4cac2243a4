package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.messaging.handler.HandlerMethod;
import reactor.core.publisher.Mono;

/** Follows the future or the {@code Mono} that a listener method returns. */
public final class ListenerResults {

    private static final boolean REACTOR_PRESENT = ByName.isPresent("reactor.core.publisher.Mono");

    private ListenerResults() {}

    /**
     * Copies the {@code HandlerAdapter} through which Kafka's and RabbitMQ's containers call a listener method, with this
     * in place of its {@code invoke}. One that is such a copy already is returned as it is.
     */
    public static <T> T overridingInvoke(T adapter, Proxies.Interceptor invoke) {
        if (adapter instanceof org.springframework.cglib.proxy.Factory) {
            return adapter;
        }
        Object method = PrivateField.read(adapter, "invokerHandlerMethod");
        return Copies.overriding(
                adapter, "invoke", invoke, method != null ? method : PrivateField.read(adapter, "delegatingHandler"));
    }

    /** Names the listener method in a {@code HandlerMethod}, or in a broker's adapter of one. Returns null if there is no single method. */
    public static @Nullable String nameOf(@Nullable Object handler) {
        if (handler instanceof HandlerMethod method) {
            return method.getBeanType().getSimpleName() + "."
                    + method.getMethod().getName();
        }
        return handler == null ? null : nameOf(PrivateField.read(handler, "invokerHandlerMethod"));
    }

    /** Returns what the container is to get in its place. Any other value is returned as it is. */
    @SuppressWarnings("FutureReturnValueIgnored") // The container reads it.
    public static @Nullable Object follow(@Nullable Object result, UnaryOperator<CompletableFuture<?>> relay) {
        if (result instanceof CompletableFuture<?> future) {
            return relay.apply(future);
        }
        return REACTOR_PRESENT ? Monos.follow(result, relay) : result;
    }

    /** Relays a {@code Mono}. This class is loaded only where Reactor is present. */
    private static final class Monos {

        static @Nullable Object follow(@Nullable Object result, UnaryOperator<CompletableFuture<?>> relay) {
            return result instanceof Mono<?> mono ? Mono.fromFuture(() -> relay.apply(mono.toFuture())) : result;
        }
    }
}
