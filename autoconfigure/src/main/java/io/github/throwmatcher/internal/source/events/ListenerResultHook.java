package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.core.Relay;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.context.event.EventListenerMethodProcessor;

/**
 * Follows the future or publisher that an {@code @EventListener} method returns, whose failure Spring only logs. The
 * listeners of {@code void} methods are left as they are.
 */
public final class ListenerResultHook implements BeanHook {

    private static final boolean REACTOR_PRESENT = ByName.isPresent("reactor.core.publisher.Flux");

    @Override
    @SuppressWarnings("unchecked")
    public void see(Object bean, String name) {
        if (bean instanceof EventListenerMethodProcessor) {
            List<EventListenerFactory> factories = PrivateField.read(bean, "eventListenerFactories", List.class);
            factories.replaceAll(CopyingFactory::new);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Spring reads it.
    private static Object follow(Object result, String name) {
        if (result instanceof CompletionStage<?> stage) {
            return Relay.ofListenerResult(stage, TrackedWork.start(name), () -> {});
        }
        return REACTOR_PRESENT ? ListenerPublishers.follow(result, name) : result;
    }

    private record CopyingFactory(EventListenerFactory own) implements EventListenerFactory {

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
            Proxies.Interceptor following = (handleResult, arguments, original) -> {
                if (TrackedWork.threadHasOwner()) {
                    arguments[0] = follow(Objects.requireNonNull(arguments[0]), name);
                }
                return original.call();
            };
            return Copies.overriding(listener, "handleResult", following, beanName, type, method);
        }
    }
}
