package io.github.throwmatcher.internal.integration.kafka;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.context.settings.Follow;
import io.github.throwmatcher.internal.integration.kafka.listener.Containers;
import io.github.throwmatcher.internal.integration.kafka.producer.Producers;
import io.github.throwmatcher.internal.integration.kafka.producer.Templates;
import io.github.throwmatcher.internal.integration.kafka.producer.UnknownProducers;
import io.github.throwmatcher.internal.message.Listeners;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.util.List;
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
    private final ContextHooks contextHooks;
    private volatile boolean watching;

    public KafkaHook(ContextHooks contextHooks, BeanFactory beans) {
        this.listeners = new Listeners<>(contextHooks, Follow.KAFKA, "Kafka", Containers::hook);
        this.beans = beans;
        this.contextHooks = contextHooks;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof KafkaListenerEndpointRegistry) {
            listeners.addRegistry(BeanHook.targetOf(bean));
        } else if (bean instanceof MessageListenerContainer container) {
            listeners.addBean(container);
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
    public Object standInFor(Object bean) {
        boolean isTemplate = bean instanceof KafkaTemplate
                && listeners.areFollowed()
                && producersOf(bean) != null; // A mock has none.
        return isTemplate ? Templates.standInFor(bean) : bean;
    }

    @Override
    public void contextReady() {
        watching = listeners.areFollowed();
        if (watching && !UnknownProducers.watchFor(listeners)) {
            contextHooks.doesNotFollow(() -> List.of(new UnseenSource(
                    "Kafka producers that the context does not know", "since no Java agent could attach")));
        }
    }

    @Override
    public void contextClosed() {
        if (watching) {
            UnknownProducers.forget(listeners);
        }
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
