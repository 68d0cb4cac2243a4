package io.github.throwmatcher.internal.source.rabbit;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.BrokerHook;
import io.github.throwmatcher.internal.source.messages.UnknownSend;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.config.AbstractRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.AbstractConnectionFactory;
import org.springframework.amqp.rabbit.connection.AbstractRoutingConnectionFactory;
import org.springframework.amqp.rabbit.connection.RabbitAccessor;
import org.springframework.amqp.rabbit.core.BatchingRabbitTemplate;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.context.Lifecycle;

/** Hooks the connection factories and the listener containers of one context. */
public final class RabbitHook extends BrokerHook<Lifecycle> {

    static final Broker<Lifecycle> RABBIT = new Broker<>(
            Follow.RABBIT,
            RabbitListenerEndpointRegistry.class,
            AbstractMessageListenerContainer.class,
            "org.springframework.amqp.");

    private static final BlindSpot UNKNOWN_CONNECTION = new BlindSpot(
            "a RabbitTemplate has sent a message on a connection that the context does not know, or could not hook unnoticed",
            "send on the context's ConnectionFactory; if that is no CachingConnectionFactory, set throwmatcher.follow=rabbit");

    private static final BlindSpot BATCHING = new BlindSpot(
            "a BatchingRabbitTemplate publishes later, and packs the messages of several senders into one",
            "use a plain RabbitTemplate in tests");

    private final List<AbstractConnectionFactory> factories = new CopyOnWriteArrayList<>();

    public RabbitHook(ContextHooks contextHooks) {
        super(contextHooks, RABBIT);
    }

    /** Advice for {@code RabbitTemplate.sendToRabbit}. Only the broker knows its routing, so any listener may get the message. */
    public static Advice.@Nullable Exit sending(Invocation call) {
        BlindSpot withoutHooks = UnknownSend.inContextWithoutHooks("a RabbitTemplate's message");
        return UnknownSend.watch(() -> RABBIT.runningForCall()
                .findAny()
                .map(container -> UNKNOWN_CONNECTION)
                .or(() -> RABBIT.runningWithoutHooks().findAny().map(container -> withoutHooks)));
    }

    /** Advice for {@code BatchingRabbitTemplate.send}. */
    public static Advice.@Nullable Exit batching() {
        if (RABBIT.runningForCall().findAny().isPresent()) {
            TrackedWork.unawaited("a send").cannotFollow(BATCHING);
        }
        return null;
    }

    @Override
    protected void hookContainer(Lifecycle container) {
        ListenerContainers.hook(container);
    }

    /** A connection factory need not be a bean itself. It may be a template's or a container's own, or one that another routes to. */
    @Override
    protected void hookBean(@Nullable Object user) {
        if (user instanceof BatchingRabbitTemplate && !settings().follows(Follow.THREADS)) {
            cannotFollow(BATCHING); // With no agent, its sends cannot be noticed one by one.
        }
        if (user instanceof AbstractConnectionFactory factory) {
            factories.add(factory);
            RabbitConnections.hook(factory, areAskedFor());
        } else if (user instanceof AbstractRoutingConnectionFactory) {
            hookBean(PrivateField.read(user, "defaultTargetConnectionFactory"));
            if (PrivateField.read(user, "targetConnectionFactories") instanceof Map<?, ?> targets) {
                targets.values().forEach(this::hookBean);
            }
        } else if (user instanceof RabbitAccessor || user instanceof AbstractRabbitListenerContainerFactory) {
            hookBean(PrivateField.read(user, "connectionFactory"));
        }
    }

    @Override
    public void contextReady() {
        factories.forEach(RabbitConnections::hookClient);
        super.contextReady();
    }
}
