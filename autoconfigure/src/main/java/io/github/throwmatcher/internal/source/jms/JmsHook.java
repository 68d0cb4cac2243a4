package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.source.messages.BrokerHook;
import io.github.throwmatcher.internal.support.PrivateField;
import jakarta.jms.ConnectionFactory;
import java.util.stream.Stream;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.listener.MessageListenerContainer;
import org.springframework.jms.support.JmsAccessor;

/** Hooks the connection factories and listener containers of one context. */
public final class JmsHook extends BrokerHook<MessageListenerContainer> {

    static final Broker<MessageListenerContainer> JMS = new Broker<>(
            Follow.JMS, JmsListenerEndpointRegistry.class, MessageListenerContainer.class, "org.springframework.jms.");

    private final Endpoints endpoints = new Endpoints(this);
    private final Connections connections = new Connections(endpoints, this::areAskedFor);

    public JmsHook(ContextHooks contextHooks) {
        super(contextHooks, JMS);
    }

    /** The listeners in the context of the call that the current thread works for. */
    static Stream<Endpoints> ofRunningCall() {
        return JMS.inAllContexts().filter(BrokerHook::areOfRunningCall).map(hook -> ((JmsHook) hook).endpoints);
    }

    @Override
    public Object standInFor(Object bean) {
        return bean instanceof ConnectionFactory factory && areFollowed() ? connections.watch(factory) : bean;
    }

    @Override
    protected void hookContainer(MessageListenerContainer container) {
        hookBean(container);
    }

    /** The factory of a template or a container need not be a bean itself. */
    @Override
    protected void hookBean(Object bean) {
        PrivateField field = PrivateField.of(JmsAccessor.class, "connectionFactory");
        if (bean instanceof JmsAccessor && field.get(bean) instanceof ConnectionFactory factory) {
            field.set(bean, connections.watch(factory));
        }
    }
}
