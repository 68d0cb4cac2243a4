package io.github.throwmatcher.internal.integration.kafka;

import io.github.throwmatcher.internal.message.Handling;
import io.github.throwmatcher.internal.reflect.Copies;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.cglib.proxy.MethodProxy;
import org.springframework.kafka.listener.adapter.HandlerAdapter;
import org.springframework.kafka.listener.adapter.InvocationResult;
import org.springframework.kafka.listener.adapter.MessagingMessageListenerAdapter;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Mono;

/** Sees what a {@code @KafkaListener} method keeps from interceptors: an {@code Error}, a future, and what its error handler takes. */
final class ListenerMethod {

    private static final boolean REACTOR_PRESENT =
            ClassUtils.isPresent("reactor.core.publisher.Mono", ListenerMethod.class.getClassLoader());

    private ListenerMethod() {}

    static void hook(MessagingMessageListenerAdapter<?, ?> adapter) {
        if (PrivateField.of(MessagingMessageListenerAdapter.class, "handlerMethod")
                        .get(adapter)
                instanceof HandlerAdapter own) {
            adapter.setHandlerMethod(Copies.overriding(
                    own, "invoke", (self, method, arguments, original) -> invoke(self, arguments, original)));
        }
    }

    private static @Nullable Object invoke(Object self, Object[] arguments, MethodProxy original) throws Throwable {
        Polling polling = Polling.current();
        Handling handling = Handling.current();
        if (polling == null || handling == null) {
            return original.invokeSuper(self, arguments);
        }
        polling.attemptAgain();
        Object result;
        try {
            result = original.invokeSuper(self, arguments);
        } catch (Throwable failure) {
            polling.fail(failure);
            throw failure;
        }
        return result instanceof InvocationResult ofHandler
                ? new InvocationResult(
                        follow(ofHandler.result(), handling), ofHandler.sendTo(), ofHandler.messageReturnType())
                : follow(result, handling);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The container reads it.
    private static @Nullable Object follow(@Nullable Object result, Handling handling) {
        if (result instanceof CompletableFuture<?> future) {
            return handling.follow(future);
        }
        return REACTOR_PRESENT ? Monos.follow(result, handling) : result;
    }

    /** Loaded only where Reactor is present. */
    private static final class Monos {

        static @Nullable Object follow(@Nullable Object result, Handling handling) {
            return result instanceof Mono<?> mono ? Mono.fromFuture(() -> handling.follow(mono.toFuture())) : result;
        }
    }
}
