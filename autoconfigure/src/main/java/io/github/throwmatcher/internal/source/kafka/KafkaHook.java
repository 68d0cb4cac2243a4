package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.source.messages.Listeners;
import io.github.throwmatcher.internal.support.PrivateField;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.kafka.config.AbstractKafkaListenerContainerFactory;
import org.springframework.kafka.config.ContainerCustomizer;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.MessageListenerContainer;

/** Hooks the producer factories and listener containers of one context. */
public final class KafkaHook implements BeanHook {

    private final Listeners<MessageListenerContainer> listeners;
    private final BeanFactory beans;

    public KafkaHook(ContextHooks contextHooks, BeanFactory beans) {
        this.listeners = new Listeners<>(contextHooks, Follow.KAFKA, "Kafka", this::hookContainer);
        this.beans = beans;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof KafkaListenerEndpointRegistry) {
            listeners.addRegistry(BeanHook.targetOf(bean));
        } else if (bean instanceof MessageListenerContainer container) {
            listeners.add(container);
        } else if (bean instanceof AbstractKafkaListenerContainerFactory && listeners.areFollowed()) {
            hookContainersFrom(BeanHook.targetOf(bean));
        } else if (bean instanceof KafkaTemplate && listeners.areFollowed()) {
            hook(producersOf(bean));
        } else if (bean instanceof ConsumerFactory<?, ?> consumers && listeners.areFollowed()) {
            Containers.hook(consumers);
        } else if (bean instanceof ProducerFactory && listeners.areFollowed()) {
            hook(BeanHook.targetOf(bean));
        } else if (StreamBinders.isFactory(bean) && listeners.areFollowed()) {
            new StreamBinders(ofBinder -> see(ofBinder, name)).watch(BeanHook.targetOf(bean));
        }
    }

    @Override
    public void contextReady() {
        listeners.contextReady();
    }

    @Override
    public void contextClosed() {
        listeners.contextClosed();
    }

    private void hookContainer(MessageListenerContainer container) {
        if (!container.isRunning()) { // A running consumer keeps the interceptors that it began with.
            Containers.hook(container);
        }
    }

    /** A test may make a container at any time, and start it at once. Our customizer comes after the application's. */
    @SuppressWarnings("unchecked")
    private void hookContainersFrom(Object factory) {
        PrivateField field = PrivateField.of(AbstractKafkaListenerContainerFactory.class, "containerCustomizer");
        Object own = field.get(factory);
        field.set(factory, (ContainerCustomizer<Object, Object, AbstractMessageListenerContainer<Object, Object>>)
                container -> {
                    if (own != null) {
                        ((ContainerCustomizer<Object, Object, AbstractMessageListenerContainer<Object, Object>>) own)
                                .configure(container);
                    }
                    listeners.add(container);
                });
    }

    private static @Nullable Object producersOf(Object template) {
        return PrivateField.of(KafkaTemplate.class, "producerFactory").get(BeanHook.targetOf(template));
    }

    private void hook(@Nullable Object producers) {
        if (producers instanceof DefaultKafkaProducerFactory<?, ?> factory) {
            Producers.hook(factory, listeners, beans);
        }
    }
}
