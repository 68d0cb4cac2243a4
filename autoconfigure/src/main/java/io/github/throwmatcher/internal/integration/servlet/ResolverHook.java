package io.github.throwmatcher.internal.integration.servlet;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.reflect.PrivateField;
import io.github.throwmatcher.internal.reflect.Stacks;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;

/**
 * A filter may hand an exception straight to Spring MVC's {@code handlerExceptionResolver} bean, past the dispatcher and
 * its {@link RecordingResolver}. So that bean gets one too, in a list that shows it only while an exception is resolved.
 */
public final class ResolverHook implements BeanHook {

    @Override
    @SuppressWarnings("unchecked")
    public void see(Object bean, String name) {
        if (bean instanceof HandlerExceptionResolver
                && BeanHook.targetOf(bean) instanceof HandlerExceptionResolverComposite composite) {
            PrivateField resolvers = PrivateField.of(HandlerExceptionResolverComposite.class, "resolvers");
            if (resolvers.get(composite) instanceof List<?> own && !(own instanceof Recording)) {
                resolvers.set(composite, new Recording((List<HandlerExceptionResolver>) own));
            }
        }
    }

    @Override
    public void broke(ContextHooks contextHooks, String bean, Throwable failure) {
        contextHooks.cannotSeeRequests(BlindSpot.ofBrokenHook("Spring MVC's exception resolver", failure));
    }

    private static final class Recording extends AbstractList<HandlerExceptionResolver> {

        private final List<HandlerExceptionResolver> own;

        Recording(List<HandlerExceptionResolver> own) {
            this.own = own;
        }

        @Override
        public HandlerExceptionResolver get(int index) {
            return own.get(index);
        }

        @Override
        public int size() {
            return own.size();
        }

        @Override
        public Iterator<HandlerExceptionResolver> iterator() {
            return Stacks.callerOf("iterator").equals("resolveException")
                    ? Stream.concat(Stream.of(new RecordingResolver()), own.stream())
                            .iterator()
                    : own.iterator();
        }
    }
}
