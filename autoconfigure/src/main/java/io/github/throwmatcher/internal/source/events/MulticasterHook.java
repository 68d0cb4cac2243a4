package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.FieldHook;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.Objects;
import org.springframework.context.event.ApplicationEventMulticaster;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.util.ErrorHandler;

/** A multicaster with an error handler keeps its listeners' exceptions from both the publisher and the executor. */
public final class MulticasterHook implements BeanHook {

    private final TemporaryHooks hooks;

    public MulticasterHook(ContextHooks contextHooks) {
        this.hooks = contextHooks.temporary();
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof ApplicationEventMulticaster
                && BeanHook.targetOf(bean) instanceof SimpleApplicationEventMulticaster multicaster) {
            PrivateField errorHandler = PrivateField.of(SimpleApplicationEventMulticaster.class, "errorHandler");
            hooks.add(new FieldHook(
                    multicaster,
                    errorHandler,
                    false,
                    own -> new Recording((ErrorHandler) Objects.requireNonNull(own))));
        }
    }

    private record Recording(ErrorHandler own) implements ErrorHandler, FieldHook.Wrapper {

        @Override
        public void handleError(Throwable failure) {
            // If the handler throws, the exception is not lost, and is seen wherever it goes next.
            own.handleError(failure);
            TrackedWork.unawaited("an event listener").fail(failure);
        }
    }
}
