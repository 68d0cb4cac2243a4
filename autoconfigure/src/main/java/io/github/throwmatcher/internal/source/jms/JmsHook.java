package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.source.messages.Listeners;
import io.github.throwmatcher.internal.support.PrivateField;
import jakarta.jms.ConnectionFactory;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.MessageListenerContainer;
import org.springframework.jms.support.JmsAccessor;

/** Hooks the connection factories and listener containers of one context. */
public final class JmsHook implements BeanHook {

    private final Listeners<MessageListenerContainer> listeners;
    private final Endpoints endpoints;
    private final Connections connections;

    public JmsHook(ContextHooks contextHooks) {
        this.listeners = new Listeners<>(contextHooks, Follow.JMS, "JMS", this::hookFactoryOf);
        this.endpoints = new Endpoints(listeners);
        this.connections = new Connections(endpoints, listeners::areAskedFor);
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof JmsListenerEndpointRegistry) {
            listeners.addRegistry(BeanHook.targetOf(bean));
        } else if (bean instanceof MessageListenerContainer container) {
            listeners.add(container);
        } else if (bean instanceof JmsTemplate && listeners.areFollowed()) {
            hookFactoryOf(BeanHook.targetOf(bean));
        }
    }

    @Override
    public Object standInFor(Object bean) {
        return bean instanceof ConnectionFactory factory && listeners.areFollowed() ? connections.watch(factory) : bean;
    }

    @Override
    public void contextReady() {
        listeners.hookAll();
        Endpoints.ofAllContexts().add(endpoints);
    }

    @Override
    public void contextClosed() {
        Endpoints.ofAllContexts().remove(endpoints);
    }

    /** Its factory need not be a bean. */
    private void hookFactoryOf(Object user) {
        PrivateField field = PrivateField.of(JmsAccessor.class, "connectionFactory");
        if (user instanceof JmsAccessor && field.get(user) instanceof ConnectionFactory factory) {
            field.set(user, connections.watch(factory));
        }
    }
}
