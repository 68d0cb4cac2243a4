package io.github.throwmatcher.internal.source.rabbit;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Listeners;
import io.github.throwmatcher.internal.source.messages.UnknownSend;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.config.AbstractRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.AbstractConnectionFactory;
import org.springframework.amqp.rabbit.connection.AbstractRoutingConnectionFactory;
import org.springframework.amqp.rabbit.connection.RabbitAccessor;
import org.springframework.amqp.rabbit.core.BatchingRabbitTemplate;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;

/** Hooks the connection factories and the listener containers of one context. */
public final class RabbitHook implements BeanHook {

    private static final BlindSpot BATCHING = new BlindSpot(
            "a BatchingRabbitTemplate publishes later, and packs the messages of several senders into one",
            "use a plain RabbitTemplate in tests");

    private final Listeners<Object> listeners;
    private final ContextHooks contextHooks;
    private final List<AbstractConnectionFactory> factories = new CopyOnWriteArrayList<>();

    public RabbitHook(ContextHooks contextHooks) {
        this.listeners = new Listeners<>(contextHooks, Follow.RABBIT, "RabbitMQ", ListenerContainers::hook);
        this.contextHooks = contextHooks;
    }

    /** Advice for {@code RabbitTemplate.sendToRabbit}. Only the broker knows its routing, so any listener may get the message. */
    public static Advice.@Nullable Exit sending(Invocation call) {
        return UnknownSend.watch(() -> {
            if (Listeners.runningForCall(Follow.RABBIT).findAny().isPresent()) {
                return Optional.of(
                        new BlindSpot(
                                "a RabbitTemplate has sent a message on a connection that the context does not know, or could not hook unnoticed",
                                "send on the context's ConnectionFactory; if that is no CachingConnectionFactory, set throwmatcher.follow=rabbit"));
            }
            return Listeners.runningWithoutHooks(
                            RabbitListenerEndpointRegistry.class, AbstractMessageListenerContainer.class)
                    .findAny()
                    .map(container -> UnknownSend.inContextWithoutHooks("a RabbitTemplate's message"));
        });
    }

    /** Advice for {@code BatchingRabbitTemplate.send}. */
    public static Advice.@Nullable Exit batching() {
        if (Listeners.runningForCall(Follow.RABBIT).findAny().isPresent()) {
            TrackedWork.unawaited("a send").cannotFollow(BATCHING);
        }
        return null;
    }

    @Override
    public void see(Object bean, String name) {
        Object target = BeanHook.targetOf(bean);
        if (target instanceof RabbitListenerEndpointRegistry) {
            listeners.addRegistry(target);
        } else if (target instanceof AbstractMessageListenerContainer) {
            listeners.add(target);
        } else if (target instanceof BatchingRabbitTemplate
                && listeners.areFollowed()
                && !contextHooks.settings().follows(Follow.THREADS)) {
            contextHooks.cannotFollowBackground(BATCHING); // With no agent, its sends cannot be noticed one by one.
        }
        if (listeners.areFollowed()) {
            hookConnectionsOf(target);
        }
    }

    /** A connection factory need not be a bean itself. It may be a template's or a container's own, or one that another routes to. */
    private void hookConnectionsOf(@Nullable Object user) {
        if (user instanceof AbstractConnectionFactory factory) {
            factories.add(factory);
            RabbitConnections.hook(factory, listeners.areAskedFor());
        } else if (user instanceof AbstractRoutingConnectionFactory) {
            hookConnectionsOf(PrivateField.of(user.getClass(), "defaultTargetConnectionFactory")
                    .get(user));
            if (PrivateField.of(user.getClass(), "targetConnectionFactories").get(user) instanceof Map<?, ?> targets) {
                targets.values().forEach(this::hookConnectionsOf);
            }
        } else if (user instanceof RabbitAccessor || user instanceof AbstractRabbitListenerContainerFactory) {
            hookConnectionsOf(
                    PrivateField.of(user.getClass(), "connectionFactory").get(user));
        }
    }

    @Override
    public void contextReady() {
        factories.forEach(RabbitConnections::hookClient);
        listeners.contextReady();
    }

    @Override
    public void contextClosed() {
        listeners.contextClosed();
    }
}
