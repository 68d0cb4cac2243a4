package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.ListenerResults;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.cglib.proxy.MethodProxy;
import org.springframework.kafka.listener.DelegatingMessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.listener.adapter.HandlerAdapter;
import org.springframework.kafka.listener.adapter.InvocationResult;
import org.springframework.kafka.listener.adapter.MessagingMessageListenerAdapter;

/** Sees what a listener keeps from interceptors: an {@code Error}, a future, and what its error handler takes. */
final class ListenerMethod {

    private ListenerMethod() {}

    static void hook(MessageListenerContainer container, boolean mayBeNoticed) {
        Object listener = container.getContainerProperties().getMessageListener();
        if (innermost(listener) instanceof MessagingMessageListenerAdapter<?, ?> adapter) {
            if (methodOf(adapter) instanceof HandlerAdapter own) {
                adapter.setHandlerMethod(ListenerResults.overridingInvoke(
                        own, (self, method, arguments, original) -> invoke(self, arguments, original)));
            }
        } else if (listener != null && mayBeNoticed && !AopUtils.isAopProxy(listener)) {
            container.getContainerProperties().setMessageListener(seeingErrors(listener));
        }
    }

    /** Null for a listener that is no method. */
    static @Nullable String nameIn(MessageListenerContainer container) {
        return innermost(container.getContainerProperties().getMessageListener())
                                instanceof MessagingMessageListenerAdapter<?, ?> adapter
                        && methodOf(adapter) instanceof HandlerAdapter handler
                        && PrivateField.of(HandlerAdapter.class, "invokerHandlerMethod")
                                        .get(handler)
                                instanceof org.springframework.messaging.handler.HandlerMethod method
                ? method.getBeanType().getSimpleName() + "."
                        + method.getMethod().getName()
                : null;
    }

    private static @Nullable Object innermost(@Nullable Object listener) {
        return listener instanceof DelegatingMessageListener<?> wrapper ? innermost(wrapper.getDelegate()) : listener;
    }

    private static @Nullable Object methodOf(MessagingMessageListenerAdapter<?, ?> adapter) {
        return PrivateField.of(MessagingMessageListenerAdapter.class, "handlerMethod")
                .get(adapter);
    }

    /** For a listener that is no method. The proxy has its class where it can, since a test may cast it. */
    private static Object seeingErrors(Object listener) {
        ProxyFactory proxy = new ProxyFactory(listener);
        proxy.setProxyTargetClass(Proxies.canBeSubclassed(listener.getClass()));
        proxy.addAdvice((org.aopalliance.intercept.MethodInterceptor) call -> {
            try {
                return call.proceed();
            } catch (Error error) {
                Polling polling = Polling.current();
                if (polling != null) {
                    polling.fail(error);
                }
                throw error;
            }
        });
        return proxy.getProxy(listener.getClass().getClassLoader());
    }

    private static @Nullable Object invoke(Object self, Object[] arguments, MethodProxy original) throws Throwable {
        Polling polling = Polling.current();
        Handling handling = Handling.current();
        if (polling == null || handling == null) {
            return original.invokeSuper(self, arguments);
        }
        polling.attemptAgain();
        Object result;
        try {
            result = original.invokeSuper(self, arguments);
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
