package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Spies;
import io.github.throwmatcher.internal.support.Stacks;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * A filter may hand an exception straight to Spring MVC's {@code handlerExceptionResolver} bean, past the dispatcher and
 * its {@link RecordingResolver}. So that bean gets one too, in a list that shows it only while an exception is resolved.
 */
public final class ResolverHook implements BeanHook.ForRequests {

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

    /** Hooks the resolver of a context that has no hooks, such as that of {@code standaloneSetup}. */
    public static void hookResolverOf(ApplicationContext context) {
        String name = DispatcherServlet.HANDLER_EXCEPTION_RESOLVER_BEAN_NAME;
        context.getBeansOfType(HandlerExceptionResolverComposite.class)
                .values()
                .forEach(resolver -> new ResolverHook().see(resolver, name));
    }

    /** Spring's default resolver also answers for Spring's own failures, such as a body that cannot be written. Those are crashes. */
    private record LastResort(HandlerExceptionResolver original) implements HandlerExceptionResolver {

        @Override
        public @Nullable ModelAndView resolveException(
                HttpServletRequest request,
                HttpServletResponse response,
                @Nullable Object handler,
                Exception exception) {
            ModelAndView resolved = original.resolveException(request, response, handler, exception);
            RequestRecord record = ServletRecords.of(request);
            // Once a part of the body has gone out, the status can no longer say so.
            boolean isCrash = response.getStatus() == HttpServletResponse.SC_INTERNAL_SERVER_ERROR
                    || exception instanceof HttpMessageNotWritableException;
            if (resolved != null
                    && record != null
                    && isCrash
                    && !DisconnectedClientHelper.isClientDisconnectedException(exception)) {
                record.noHandlerTook();
            }
            return resolved;
        }
    }

    private static final class Recording extends AbstractList<HandlerExceptionResolver> {

        private final List<HandlerExceptionResolver> own;
        private final WeakIdentityMap<Object, HandlerExceptionResolver> twins = new WeakIdentityMap<>();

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
            Stream<HandlerExceptionResolver> watched = Stream.concat(
                    Stream.of(new RecordingResolver()), own.stream().map(this::watched));
            return Stacks.callerOf("iterator").equals("resolveException") ? watched.iterator() : own.iterator();
        }

        private HandlerExceptionResolver watched(HandlerExceptionResolver resolver) {
            if (resolver.getClass() == ExceptionHandlerExceptionResolver.class && !Spies.isMockOrSpy(resolver)) {
                return (request, response, handler, exception) -> (ServletRecords.of(request) == null
                                ? resolver
                                : twinOf(resolver))
                        .resolveException(request, response, handler, exception);
            }
            return resolver instanceof DefaultHandlerExceptionResolver ? new LastResort(resolver) : resolver;
        }

        private HandlerExceptionResolver twinOf(HandlerExceptionResolver resolver) {
            return twins.computeIfAbsent(
                    resolver, () -> CrashRecordingResolver.twinOf((ExceptionHandlerExceptionResolver) resolver));
        }
    }
}
