package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * An exception that an {@code @ExceptionHandler} takes reaches no filter, no exception handler and no observation. The
 * one place that sees them all is where the adapter looks for such a method. The same object prepares each controller method's invocation.
 */
final class ExceptionHandlerLookups {

    private static final String FINDS_HANDLER = "getExceptionHandlerMethod";
    private static final String PREPARES_CONTROLLER = "getRequestMappingMethod";

    /** The note on a request's record that an {@code @ExceptionHandler} has returned a result, which may still fail. */
    record HandlerWasCalled() {}

    private ExceptionHandlerLookups() {}

    static synchronized void watch(RequestMappingHandlerAdapter adapter) {
        PrivateField field = PrivateField.of(RequestMappingHandlerAdapter.class, "methodResolver");
        Object resolver = field.get(adapter);
        if (resolver != null && !AopUtils.isAopProxy(resolver)) {
            field.set(adapter, watching(resolver));
        }
    }

    private static Object watching(Object resolver) {
        for (String method : List.of(FINDS_HANDLER, PREPARES_CONTROLLER)) {
            Assert.state(
                    ClassUtils.hasAtLeastOneMethodWithName(resolver.getClass(), method),
                    () -> resolver.getClass().getName() + " has no method '" + method + "'");
        }
        return Proxies.ofSpring(resolver, true, (method, arguments, original) -> {
            if (method.getName().equals(FINDS_HANDLER)
                    && arguments[0] instanceof Throwable exception
                    && arguments[1] instanceof ServerWebExchange exchange) {
                return findHandler(exception, ExchangeRecords.of(exchange.getRequest()), original);
            }
            Object result = original.call();
            if (method.getName().equals(PREPARES_CONTROLLER) && result instanceof InvocableHandlerMethod controller) {
                HandlerVisits.invokeInVisit(controller);
            }
            return result;
        });
    }

    private static @Nullable Object findHandler(
            Throwable exception, @Nullable RequestRecord record, Proxies.Original lookup) throws Throwable {
        RequestRecord.raiseIn(record, exception);
        Object handler = lookup.call();
        return record != null && handler instanceof InvocableHandlerMethod method
                ? recordingCrashes(method, exception, record)
                : handler;
    }

    /** Where the handler crashes, Spring only logs that, and goes on as if there had been no handler. */
    private static InvocableHandlerMethod recordingCrashes(
            InvocableHandlerMethod original, Throwable handled, RequestRecord record) {
        return new InvocableHandlerMethod(original) {
            @Override
            public Mono<HandlerResult> invoke(ServerWebExchange exchange, BindingContext binding, Object... given) {
                return Mono.defer(() -> original.invoke(exchange, binding, given))
                        .doOnNext(result -> record.note(new HandlerWasCalled()))
                        .doOnError(crash -> record.handlerCrashed(handled, crash));
            }
        };
    }
}
