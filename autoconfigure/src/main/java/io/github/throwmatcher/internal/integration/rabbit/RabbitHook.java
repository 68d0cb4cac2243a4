package io.github.throwmatcher.internal.integration.rabbit;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.settings.Follow;
import io.github.throwmatcher.internal.message.Listeners;
import org.springframework.amqp.rabbit.connection.AbstractConnectionFactory;
import org.springframework.amqp.rabbit.core.BatchingRabbitTemplate;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;

/** Hooks the connection factories and the listener containers of one context. */
public final class RabbitHook implements BeanHook {

    private final Listeners<Object> listeners;
    private final ContextHooks contextHooks;
    private volatile boolean listed;

    public RabbitHook(ContextHooks contextHooks) {
        this.listeners = new Listeners<>(contextHooks, Follow.RABBIT, "RabbitMQ", ListenerContainers::hook);
        this.contextHooks = contextHooks;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof RabbitListenerEndpointRegistry) {
            listeners.addRegistry(BeanHook.targetOf(bean));
        } else if (bean instanceof AbstractMessageListenerContainer) {
            listeners.addBean(BeanHook.targetOf(bean));
        } else if (bean instanceof AbstractConnectionFactory && listeners.areFollowed()) {
            RabbitConnections.hook(BeanHook.targetOf(bean));
        } else if (bean instanceof BatchingRabbitTemplate && listeners.areFollowed()) {
            contextHooks.cannotFollowBackground(new BlindSpot(
                    "the BatchingRabbitTemplate '" + name
                            + "' publishes later, and packs the messages of several senders into one",
                    "use a plain RabbitTemplate in tests"));
        }
    }

    @Override
    public void contextReady() {
        if (listeners.areFollowed()) {
            ListenerContainers.add(listeners);
            listed = true;
        }
    }

    @Override
    public void contextClosed() {
        if (listed) {
            ListenerContainers.remove(listeners);
        }
    }
}
