package io.github.throwmatcher.internal.source.rabbit;

import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.source.messages.ListenerResults;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.core.AcknowledgeMode;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.adapter.MessagingMessageListenerAdapter;
import org.springframework.amqp.support.converter.MessageConverter;

/** A container's thread while it has one message or a batch, with as many attempts as the application's advice makes. */
final class ContainerCall {

    static final PrivateField HANDLER = PrivateField.of(MessagingMessageListenerAdapter.class, "handlerAdapter");

    private static final PrivateField CONVERTER =
            PrivateField.of(MessagingMessageListenerAdapter.class, "messageConverter");
    private static final PrivateField TRANSACTIONS =
            PrivateField.of(AbstractMessageListenerContainer.class, "transactionManager");

    private final List<Copy> copies;
    private final Handling handling;
    private boolean hadAttempt;
    private @Nullable Throwable failure;

    private ContainerCall(List<Copy> copies, Handling handling) {
        this.copies = copies;
        this.handling = handling;
    }

    static MethodInterceptor around(AbstractMessageListenerContainer container, Advice[] own) {
        boolean hasStatefulRetry = Arrays.stream(own)
                .anyMatch(advice -> advice.getClass().getSimpleName().equals("StatefulRetryOperationsInterceptor"));
        return invocation -> {
            Object data = invocation.getArguments()[1];
            List<Copy> copies = new ArrayList<>(1);
            List<@Nullable Delivery> batch = new ArrayList<>(1);
            for (Object message : data instanceof List<?> several ? several : List.of(data)) {
                Copy copy = Copy.behind(message);
                batch.add(copy == null ? null : copy.delivery);
                if (copy != null) {
                    copies.add(copy);
                }
            }
            Handling handling = Handling.begin(batch);
            if (handling == null) {
                return invocation.proceed();
            }

            copies.forEach(copy -> copy.enterContainer(hasStatefulRetry));
            return new ContainerCall(copies, handling).run(invocation, container);
        };
    }

    static MethodInterceptor eachAttempt() {
        return invocation -> {
            ContainerCall call = Scope.find(ContainerCall.class);
            return call == null ? invocation.proceed() : call.attempt(invocation);
        };
    }

    /** Sees what the adapter keeps from the advice: a future, what an error handler takes, and a conversion error in a batch. */
    static void hookMethodOf(MessagingMessageListenerAdapter adapter) {
        Object handler = HANDLER.get(adapter);
        if (handler != null) {
            HANDLER.set(adapter, ListenerResults.overridingInvoke(handler, (method, arguments, real) -> invoke(real)));
        }
        if (CONVERTER.get(adapter) instanceof MessageConverter converter) {
            adapter.setMessageConverter(
                    Proxies.around(converter, (method, arguments, original) -> convert(arguments, original)));
        }
    }

    private @Nullable Object run(MethodInvocation invocation, AbstractMessageListenerContainer container)
            throws Throwable {
        boolean settlesNext = TRANSACTIONS.get(container) != null;
        try (Scope inContainer = Scope.about(this)) {
            return invocation.proceed();
        } catch (Throwable escaped) {
            fail(escaped);
            settlesNext = escaped instanceof Exception; // An Error stops the container.
            throw escaped;
        } finally {

            handling.leave();
            for (Copy copy : copies) {
                copy.leaveContainer(hadAttempt, settlesNext && container.getAcknowledgeMode() == AcknowledgeMode.AUTO);
            }
        }
    }

    private @Nullable Object attempt(MethodInvocation invocation) throws Throwable {
        handling.deliveries().forEach(Delivery::mayBeRetried);
        handling.attempt();
        hadAttempt = true;
        failure = null;
        try {
            return invocation.proceed();
        } catch (Throwable thrown) {
            fail(thrown);
            throw thrown;
        } finally {
            copies.forEach(copy -> copy.noteAttempt(failure));
        }
    }

    /** The first is the listener's own. What follows in the same attempt is what handlers have made of it. */
    private void fail(Throwable exception) {
        if (failure == null) {
            failure = exception;
            handling.fail(exception);
        }
    }

    private static @Nullable Object invoke(Proxies.Original method) throws Throwable {
        ContainerCall call = Scope.find(ContainerCall.class);
        if (call == null) {
            return method.call();
        }
        try {
            Object result = Objects.requireNonNull(method.call());
            Object value = PrivateField.read(result, "returnValue");
            Object followed = ListenerResults.follow(value, call::follow);
            if (!Objects.equals(followed, value)) {
                PrivateField.write(result, "returnValue", followed);
            }
            return result;
        } catch (Throwable thrown) {
            call.fail(thrown);
            throw thrown;
        }
    }

    private CompletableFuture<?> follow(CompletableFuture<?> result) {
        return handling.follow(result, () -> copies.forEach(Copy::resultIsReady));
    }

    private static @Nullable Object convert(@Nullable Object[] arguments, Proxies.Original original) throws Throwable {
        try {
            return original.call();
        } catch (RuntimeException unreadable) {
            ContainerCall call = Scope.find(ContainerCall.class);
            Copy copy = call == null || arguments.length == 0 ? null : Copy.behind(arguments[0]);
            if (copy != null) {
                copy.delivery.fail(unreadable);
            }
            throw unreadable;
        }
    }
}
