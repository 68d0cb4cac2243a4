package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.context.ApplicationContext;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/**
 * Finds the producer factories and the containers of Spring Cloud Stream's Kafka binder. They are no beans, and the binder
 * lives in a context of its own, so they are met through the binder's customizers. Cloud Stream goes by names here, since it
 * is released apart from Boot.
 */
final class StreamBinders {

    private static final String STREAM = "org.springframework.cloud.stream.";
    private static final String BINDER = STREAM + "binder.kafka.KafkaMessageChannelBinder";

    private final Consumer<Object> found;

    /** The consumer gets each producer factory and each container, before that is used. */
    StreamBinders(Consumer<Object> found) {
        this.found = found;
    }

    static boolean isFactory(Object bean) {
        return ByName.extendsClass(bean, STREAM + "binder.DefaultBinderFactory");
    }

    void watch(Object factory) {
        PrivateField field = PrivateField.of(factory.getClass(), "listeners");
        List<Object> listeners = new ArrayList<>(field.get(factory) instanceof Collection<?> own ? own : List.of());
        listeners.add(callback(factory, "binder.DefaultBinderFactory$Listener", arguments -> {
            if (arguments[1] instanceof ApplicationContext ofBinder
                    && ClassUtils.isPresent(BINDER, ofBinder.getClassLoader())) {
                ofBinder.getBeansOfType(ClassUtils.resolveClassName(BINDER, ofBinder.getClassLoader()), false, false)
                        .values()
                        .forEach(this::hook);
            }
        }));
        field.set(factory, listeners);
    }

    private void hook(Object binder) {
        Object ofFactories = callback(
                binder, "binder.kafka.config.ClientFactoryCustomizer", arguments -> found.accept(arguments[0]));
        ReflectionTestUtils.invokeMethod(binder, "addClientFactoryCustomizer", ofFactories);

        // Ours comes after the application's, which may set interceptors. It keeps its interfaces, by which the binder
        // goes.
        PrivateField ofContainers = PrivateField.of(binder.getClass(), "containerCustomizer");
        ofContainers.set(
                binder, Proxies.around(ofContainers.require(binder, Object.class), (method, arguments, original) -> {
                    Object result = original.call();
                    if (arguments.length > 0 && arguments[0] instanceof MessageListenerContainer container) {
                        found.accept(container);
                    }
                    return result;
                }));
    }

    private static Object callback(Object beside, String type, Consumer<Object[]> body) {
        ClassLoader loader = beside.getClass().getClassLoader();
        return Proxy.newProxyInstance(
                loader,
                new Class<?>[] {ClassUtils.resolveClassName(STREAM + type, loader)},
                (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(body, arguments);
                    }
                    body.accept(arguments);
                    return null;
                });
    }
}
