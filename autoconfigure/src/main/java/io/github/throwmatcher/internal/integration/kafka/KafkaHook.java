package io.github.throwmatcher.internal.integration.kafka;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.settings.Follow;
import io.github.throwmatcher.internal.message.Listeners;
import io.github.throwmatcher.internal.reflect.PrivateField;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.listener.MessageListenerContainer;

/** Hooks the producer factories and listener containers of one context. */
public final class KafkaHook implements BeanHook {

    private final Listeners<MessageListenerContainer> listeners;
    private final BeanFactory beans;

    public KafkaHook(ContextHooks contextHooks, BeanFactory beans) {
        this.listeners = new Listeners<>(contextHooks, Follow.KAFKA, "Kafka", Containers::hook);
        this.beans = beans;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof KafkaListenerEndpointRegistry) {
            listeners.addRegistry(BeanHook.targetOf(bean));
        } else if (bean instanceof MessageListenerContainer container) {
            listeners.addBean(container);
        } else if (bean instanceof KafkaTemplate && listeners.areFollowed()) {
            hook(PrivateField.of(KafkaTemplate.class, "producerFactory").get(BeanHook.targetOf(bean)));
        } else if (bean instanceof ConsumerFactory<?, ?> consumers && listeners.areFollowed()) {
            Containers.hook(consumers);
        } else if (bean instanceof ProducerFactory && listeners.areFollowed()) {
            hook(BeanHook.targetOf(bean));
        }
    }

    private void hook(@Nullable Object producers) {
        if (producers instanceof DefaultKafkaProducerFactory<?, ?> factory) {
            Producers.hook(factory, listeners, beans);
        }
    }
}
