package io.github.throwmatcher.internal.source.rabbit;

import io.github.throwmatcher.internal.source.messages.BrokerHook;
import io.github.throwmatcher.internal.source.messages.ListenerResults;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.OwnClasses;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.adapter.MessagingMessageListenerAdapter;

/** Puts the hooks into a listener container before it starts, and knows the hooked containers of all contexts. */
final class ListenerContainers {

    private static final PrivateField ADVICE = PrivateField.of(AbstractMessageListenerContainer.class, "adviceChain");

    private ListenerContainers() {}

    /** Whether any context has a listener, or asks for RabbitMQ. If none does, a message is sent as it is. */
    static boolean areAny() {
        return RabbitHook.RABBIT
                .inAllContexts()
                .anyMatch(listeners ->
                        listeners.areAskedFor() || listeners.all().findAny().isPresent());
    }

    /** Our advice goes around the application's and inside it, so that it sees both the whole and each attempt. */
    static synchronized void hook(Object any) {
        if (any instanceof AbstractMessageListenerContainer container
                && ADVICE.get(container) instanceof Advice[] own
                && !isHooked(container)) {
            List<Advice> chain = new ArrayList<>(List.of(own));
            chain.add(0, ContainerCall.around(container, own));
            chain.add(ContainerCall.eachAttempt());
            ADVICE.set(container, chain.toArray(Advice[]::new));
            Object listener = PrivateField.of(AbstractMessageListenerContainer.class, "delegate")
                    .get(container);
            ByName.callWith(container, "initializeProxy", listener);
            if (container.getMessageListener() instanceof MessagingMessageListenerAdapter adapter) {
                ContainerCall.hookMethodOf(adapter);
            }
        }
    }

    static boolean haveOneFor(String queue) {
        return on(queue).anyMatch(ListenerContainers::isHooked);
    }

    /** Names the queue and, where that is a method, its listener. */
    static String describe(String queue) {
        return on(queue)
                        .map(ListenerContainers::methodOf)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("the listener") + " on the queue '" + queue + "'";
    }

    private static Stream<AbstractMessageListenerContainer> on(String queue) {
        return RabbitHook.RABBIT
                .inAllContexts()
                .flatMap(BrokerHook::all)
                .filter(AbstractMessageListenerContainer.class::isInstance)
                .map(AbstractMessageListenerContainer.class::cast)
                .filter(container -> Arrays.asList(container.getQueueNames()).contains(queue));
    }

    private static boolean isHooked(AbstractMessageListenerContainer container) {
        return ADVICE.get(container) instanceof Advice[] chain
                && chain.length > 0
                && OwnClasses.isInternal(chain[0].getClass().getName());
    }

    private static @Nullable String methodOf(AbstractMessageListenerContainer container) {
        return container.getMessageListener() instanceof MessagingMessageListenerAdapter adapter
                ? ListenerResults.nameOf(ContainerCall.HANDLER.get(adapter))
                : null;
    }
}
