package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.reflect.Method;
import java.util.Objects;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.AfterReturningAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.HandlerMethod;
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

    private ExceptionHandlerLookups() {}

    static synchronized void watch(RequestMappingHandlerAdapter adapter) {
        PrivateField field = PrivateField.of(RequestMappingHandlerAdapter.class, "methodResolver");
        Object resolver = field.get(adapter);
        if (resolver != null && !AopUtils.isAopProxy(resolver)) {
            field.set(adapter, watching(resolver));
        }
    }

    private static Object watching(Object resolver) {
        Method lookup = ReflectionUtils.findMethod(
                resolver.getClass(),
                "getExceptionHandlerMethod",
                Throwable.class,
                ServerWebExchange.class,
                HandlerMethod.class);
        Assert.state(
                lookup != null, () -> resolver.getClass().getName() + " has no method 'getExceptionHandlerMethod'");
        MethodInterceptor recording = call -> {
            Object[] arguments = call.getArguments();
            RequestRecord record = arguments[1] instanceof ServerWebExchange exchange
                    ? ExchangeRecords.of(exchange.getRequest())
                    : null;
            if (arguments[0] instanceof Throwable ofRequest) {
                Unowned.ruleOut(ofRequest);
            }
            if (record == null || !(arguments[0] instanceof Throwable exception)) {
                return call.proceed();
            }
            record.raise(exception);
            Object handler = call.proceed();
            return handler instanceof InvocableHandlerMethod method
                    ? recordingCrashes(method, exception, record)
                    : handler;
        };
        NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(recording);
        advisor.setMappedName(lookup.getName());
        ProxyFactory proxy = new ProxyFactory(resolver);
        proxy.setProxyTargetClass(true);
        proxy.addAdvisor(advisor);
        NameMatchMethodPointcutAdvisor invoking =
                new NameMatchMethodPointcutAdvisor((AfterReturningAdvice) (invocable, method, arguments, target) ->
                        HandlerVisits.invokeInVisit((InvocableHandlerMethod) Objects.requireNonNull(invocable)));
        invoking.setMappedName(ClassUtils.getMethod(resolver.getClass(), "getRequestMappingMethod", HandlerMethod.class)
                .getName());
        proxy.addAdvisor(invoking);
        proxy.setFrozen(true); // The other methods then go straight to the target.
        return proxy.getProxy(resolver.getClass().getClassLoader());
    }

    /** Where the handler crashes, Spring only logs that, and goes on as if there had been no handler. */
    private static InvocableHandlerMethod recordingCrashes(
            InvocableHandlerMethod original, Throwable handled, RequestRecord record) {
        return new InvocableHandlerMethod(original) {
            @Override
            public Mono<HandlerResult> invoke(ServerWebExchange exchange, BindingContext binding, Object... given) {
                return Mono.defer(() -> original.invoke(exchange, binding, given))
                        .doOnNext(result -> record.noteHandlerCall())
                        .doOnError(crash -> record.handlerCrashed(handled, crash));
            }
        };
    }
}
