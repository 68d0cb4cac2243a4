package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.source.messages.BrokerHook;
import io.github.throwmatcher.internal.support.PrivateField;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.kafka.config.AbstractKafkaListenerContainerFactory;
import org.springframework.kafka.config.ContainerCustomizer;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.MessageListenerContainer;

/** Hooks the producer factories and listener containers of one context. */
public final class KafkaHook extends BrokerHook<MessageListenerContainer> {

    static final Broker<MessageListenerContainer> KAFKA = new Broker<>(
            Follow.KAFKA,
            KafkaListenerEndpointRegistry.class,
            MessageListenerContainer.class,
            "org.springframework.kafka.");

    private final BeanFactory beans;

    public KafkaHook(ContextHooks contextHooks, BeanFactory beans) {
        super(contextHooks, KAFKA);
        this.beans = beans;
    }

    @Override
    public void see(Object bean, String name) {
        super.see(bean, name);
        if (StreamBinders.isFactory(bean) && areFollowed()) {
            new StreamBinders(ofBinder -> see(ofBinder, name)).watch(BeanHook.targetOf(bean));
        }
    }

    @Override
    protected void hookBean(@Nullable Object bean) {
        if (bean instanceof AbstractKafkaListenerContainerFactory) {
            hookContainersFrom(bean);
        } else if (bean instanceof KafkaTemplate) {
            hookBean(PrivateField.of(KafkaTemplate.class, "producerFactory").get(bean));
        } else if (bean instanceof ConsumerFactory<?, ?> consumers) {
            Containers.hook(consumers);
        } else if (bean instanceof DefaultKafkaProducerFactory<?, ?> producers) {
            new Producers<>(producers, this, beans).hook();
        }
    }

    @Override
    protected void hookContainer(MessageListenerContainer container) {
        if (!container.isRunning()) { // A running consumer keeps the interceptors that it began with.
            Containers.hook(container);
        }
    }

    /** A test may make a container at any time, and start it at once. Our customizer comes after the application's. */
    @SuppressWarnings("unchecked")
    private <C extends AbstractMessageListenerContainer<Object, Object>> void hookContainersFrom(Object factory) {
        PrivateField field = PrivateField.of(AbstractKafkaListenerContainerFactory.class, "containerCustomizer");
        ContainerCustomizer<Object, Object, C> own = (ContainerCustomizer<Object, Object, C>) field.get(factory);
        field.set(factory, (ContainerCustomizer<Object, Object, C>) container -> {
            if (own != null) {
                own.configure(container);
            }
            add(container);
        });
    }
}
