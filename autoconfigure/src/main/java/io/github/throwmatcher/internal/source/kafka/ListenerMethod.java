package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.ListenerResults;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.DelegatingMessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.listener.adapter.HandlerAdapter;
import org.springframework.kafka.listener.adapter.InvocationResult;
import org.springframework.kafka.listener.adapter.MessagingMessageListenerAdapter;

/** Sees what a listener keeps from interceptors: an {@code Error}, a future, and what its error handler takes. */
final class ListenerMethod {

    private ListenerMethod() {}

    static void hook(MessageListenerContainer container) {
        if (innermost(container.getContainerProperties().getMessageListener())
                        instanceof MessagingMessageListenerAdapter<?, ?> adapter
                && methodOf(adapter) instanceof HandlerAdapter own) {
            adapter.setHandlerMethod(
                    ListenerResults.overridingInvoke(own, (method, arguments, original) -> invoke(original)));
        }
    }

    /** Names the container's listener method. Returns null for a listener that is no method. */
    static @Nullable String nameIn(MessageListenerContainer container) {
        Object listener = innermost(container.getContainerProperties().getMessageListener());
        return listener instanceof MessagingMessageListenerAdapter<?, ?> adapter
                ? ListenerResults.nameOf(methodOf(adapter))
                : null;
    }

    private static @Nullable Object innermost(@Nullable Object listener) {
        return listener instanceof DelegatingMessageListener<?> wrapper ? innermost(wrapper.getDelegate()) : listener;
    }

    private static @Nullable Object methodOf(MessagingMessageListenerAdapter<?, ?> adapter) {
        return PrivateField.of(MessagingMessageListenerAdapter.class, "handlerMethod")
                .get(adapter);
    }

    private static @Nullable Object invoke(Proxies.Original original) throws Throwable {
        PollingThread polling = PollingThread.current().orElse(null);
        Handling handling = Handling.current();
        if (polling == null || handling == null) {
            return original.call();
        }
        polling.attemptAgain();
        Object result;
        try {
            result = original.call();
        } catch (Throwable failure) {
            polling.fail(failure);
            throw failure;
        }
        return result instanceof InvocationResult ofHandler
                ? new InvocationResult(
                        ListenerResults.follow(ofHandler.result(), handling::follow),
                        ofHandler.sendTo(),
                        ofHandler.messageReturnType())
                : ListenerResults.follow(result, handling::follow);
    }
}
