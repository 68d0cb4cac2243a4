package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import org.springframework.context.event.ApplicationEventMulticaster;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.util.ErrorHandler;

/** A multicaster with an error handler keeps its listeners' exceptions from both the publisher and the executor. */
public record MulticasterHook(ContextHooks contextHooks) implements BeanHook {

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof ApplicationEventMulticaster
                && BeanHook.targetOf(bean) instanceof SimpleApplicationEventMulticaster multicaster) {
            PrivateField handler = PrivateField.of(SimpleApplicationEventMulticaster.class, "errorHandler");
            contextHooks.temporary().add(multicaster, each -> install(each, handler), each -> remove(each, handler));
        }
    }

    private static void install(Object multicaster, PrivateField handler) {
        if (handler.get(multicaster) instanceof ErrorHandler own && !(own instanceof Recording)) {
            handler.set(multicaster, new Recording(own));
        }
    }

    private static void remove(Object multicaster, PrivateField handler) {
        if (handler.get(multicaster) instanceof Recording ours) {
            handler.set(multicaster, ours.own());
        }
    }

    private record Recording(ErrorHandler own) implements ErrorHandler {

        @Override
        public void handleError(Throwable failure) {
            // If the handler throws, the exception is not lost, and is seen wherever it goes next.
            own.handleError(failure);
            TrackedWork.unawaited("an event listener").fail(failure);
        }
    }
}
