package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.context.ApplicationContext;
import org.springframework.kafka.listener.MessageListenerContainer;

/**
 * Finds the producer factories and the containers of Spring Cloud Stream's Kafka binder. They are no beans, and the binder
 * lives in a context of its own, so they are met through the binder's customizers. Cloud Stream goes by names here, since it
 * is released apart from Boot.
 *
 * @param found gets each producer factory and each container, before that is used
 */
record StreamBinders(Consumer<Object> found) {

    private static final String STREAM = "org.springframework.cloud.stream.";
    private static final String BINDER = STREAM + "binder.kafka.KafkaMessageChannelBinder";

    static boolean isFactory(Object bean) {
        return ByName.isA(bean, STREAM + "binder.DefaultBinderFactory");
    }

    void watch(Object factory) {
        List<Object> listeners =
                new ArrayList<>(PrivateField.read(factory, "listeners") instanceof Collection<?> own ? own : List.of());
        Class<?> listener = ByName.classBeside(factory, STREAM + "binder.DefaultBinderFactory$Listener");
        listeners.add(ByName.implement(listener, context -> hookBindersIn((ApplicationContext) context)));
        PrivateField.write(factory, "listeners", listeners);
    }

    private void hookBindersIn(ApplicationContext context) {
        ByName.find(BINDER, context.getClassLoader())
                .ifPresent(type ->
                        context.getBeansOfType(type, false, false).values().forEach(this::hook));
    }

    private void hook(Object binder) {
        Class<?> ofFactories = ByName.classBeside(binder, STREAM + "binder.kafka.config.ClientFactoryCustomizer");
        ByName.callWith(binder, "addClientFactoryCustomizer", ByName.implement(ofFactories, found));
        // Ours comes after the application's, which may set interceptors. The binder goes by its interfaces.
        Object own = PrivateField.read(binder, "containerCustomizer", Object.class);
        PrivateField.write(binder, "containerCustomizer", Proxies.around(own, (method, arguments, original) -> {
            Object result = original.call();
            if (arguments.length > 0 && arguments[0] instanceof MessageListenerContainer container) {
                found.accept(container);
            }
            return result;
        }));
    }
}
