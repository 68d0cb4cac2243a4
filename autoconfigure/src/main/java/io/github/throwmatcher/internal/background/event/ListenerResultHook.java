package io.github.throwmatcher.internal.background.event;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.context.event.EventListenerMethodProcessor;
import org.springframework.util.ClassUtils;

/**
 * Follows the future or publisher that an {@code @EventListener} method returns, whose failure Spring only logs. The
 * listeners of {@code void} methods are left as they are.
 */
public final class ListenerResultHook implements BeanHook {

    private static final boolean REACTOR_PRESENT =
            ClassUtils.isPresent("reactor.core.publisher.Flux", ListenerResultHook.class.getClassLoader());

    @Override
    @SuppressWarnings("unchecked")
    public void see(Object bean, String name) {
        if (bean instanceof EventListenerMethodProcessor) {
            List<EventListenerFactory> factories = PrivateField.of(
                            EventListenerMethodProcessor.class, "eventListenerFactories")
                    .require(bean, List.class);
            factories.replaceAll(Following::new);
        }
    }

    private static Object follow(Object result, Capture capture, String name) {
        if (result instanceof CompletionStage<?> stage) {
            return relay(stage, capture.follow(name));
        }
        return REACTOR_PRESENT ? ListenerPublishers.follow(result, capture, name) : result;
    }

    /** Spring logs the failure, or publishes the value as an event, when the relay completes. */
    private static CompletionStage<?> relay(CompletionStage<?> stage, Work work) {
        CompletableFuture<@Nullable Object> relay = new CompletableFuture<>();
        stage.handle((value, failure) -> {
            work.run(() -> {
                if (failure == null) {
                    relay.complete(value);
                } else {
                    work.fail(failure, false);
                    relay.completeExceptionally(failure);
                }
            });
            work.endPart();
            return null;
        });
        return relay;
    }

    private record Following(EventListenerFactory own) implements EventListenerFactory {

        @Override
        public boolean supportsMethod(Method method) {
            return own.supportsMethod(method);
        }

        @Override
        public ApplicationListener<?> createApplicationListener(String beanName, Class<?> type, Method method) {
            ApplicationListener<?> listener = own.createApplicationListener(beanName, type, method);
            if (method.getReturnType() == void.class
                    || !(listener instanceof ApplicationListenerMethodAdapter)
                    || Modifier.isFinal(listener.getClass().getModifiers())) {
                return listener;
            }
            String name = "the result of the listener " + type.getSimpleName() + "." + method.getName();
            return Copies.overriding(listener, "handleResult", (self, handleResult, arguments, original) -> {
                Capture capture = Capture.current();
                return original.invokeSuper(
                        self, capture == null ? arguments : new Object[] {follow(arguments[0], capture, name)});
            });
        }
    }
}
