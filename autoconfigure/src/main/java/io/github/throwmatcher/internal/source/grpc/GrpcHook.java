package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.Spies;
import io.github.throwmatcher.internal.support.Throwables;
import io.grpc.BindableService;
import io.grpc.ManagedChannelBuilder;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.StatusException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.grpc.client.ClientInterceptorsConfigurer;
import org.springframework.grpc.server.exception.GrpcExceptionHandler;
import org.springframework.grpc.server.exception.GrpcExceptionHandlerInterceptor;
import org.springframework.grpc.server.service.DefaultGrpcServiceConfigurer;
import org.springframework.grpc.server.service.GrpcServiceConfigurer;
import org.springframework.grpc.server.service.GrpcServiceSpec;

/**
 * Hooks the two beans through which Spring gRPC passes every service and every channel. Interceptor beans would not do: the
 * application can see, filter and reorder those, and ours have to be the very first and the very last.
 */
public final class GrpcHook implements BeanHook {

    private final ApplicationContext context;

    public GrpcHook(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object standInFor(Object bean) {
        if (bean instanceof GrpcServiceConfigurer && !Spies.isMockOrSpy(bean)) {
            return followingServices(bean);
        }
        if (bean.getClass() == ClientInterceptorsConfigurer.class && !Spies.isMockOrSpy(bean)) {
            return Copies.overriding(
                    bean,
                    "configureInterceptors",
                    (self, method, arguments, original) -> {
                        // A builder's first interceptor is the last to run.
                        ((ManagedChannelBuilder<?>) arguments[0]).intercept(new AnnouncingCalls());
                        return original.invokeSuper(self, arguments);
                    },
                    context);
        }
        if (bean.getClass() == GrpcExceptionHandlerInterceptor.class && !Spies.isMockOrSpy(bean)) {
            GrpcExceptionHandler own =
                    PrivateField.of(bean.getClass(), "exceptionHandler").require(bean, GrpcExceptionHandler.class);
            return new GrpcExceptionHandlerInterceptor(exception -> handle(exception, own));
        }
        return bean;
    }

    @Override
    public void see(Object bean, String name) {}

    /**
     * Spring's own configurer only binds the service, so it can be given one with an interceptor inside. The
     * application's may look at the service's class, and gets the service itself.
     */
    private Object followingServices(Object configurer) {
        if (configurer.getClass() == DefaultGrpcServiceConfigurer.class) {
            return Copies.overriding(
                    configurer,
                    "configure",
                    (self, method, arguments, original) -> {
                        GrpcServiceSpec own = (GrpcServiceSpec) arguments[0];
                        BindableService watched =
                                () -> ServerInterceptors.intercept(own.service(), new ServiceExceptions());
                        arguments[0] = new GrpcServiceSpec(watched, own.serviceInfo());
                        return receivingCalls(original.invokeSuper(self, arguments));
                    },
                    context);
        }
        ProxyFactory proxy = new ProxyFactory(configurer);
        proxy.setProxyTargetClass(Proxies.canBeSubclassed(configurer.getClass()));
        proxy.addAdvice((org.aopalliance.intercept.MethodInterceptor) call ->
                call.getMethod().getName().equals("configure") ? receivingCalls(call.proceed()) : call.proceed());
        return proxy.getProxy();
    }

    private Object receivingCalls(@Nullable Object configured) {
        ServerServiceDefinition service = (ServerServiceDefinition) Objects.requireNonNull(configured);
        service.getMethods()
                .forEach(method ->
                        ReceivingCalls.METHODS.add(method.getMethodDescriptor().getFullMethodName()));
        return ServerInterceptors.intercept(service, new ReceivingCalls(ContextHooks.in(context)));
    }

    /** This also sees what an interceptor has thrown, and a crash of the handler, which Spring only traces. */
    private static @Nullable StatusException handle(Throwable exception, GrpcExceptionHandler own) {
        RequestRecord record = Visit.request();
        ServiceExceptions.raise(record, exception);
        try {
            StatusException answer = own.handleException(exception);
            if (record != null && answer == null) {
                record.noHandlerTook(); // Even if the exception has a status in it, as that of the service's own
                // client has.
            } else if (record != null && answer != null) {
                crashOfAdvice(exception, answer).ifPresent(crash -> record.handlerCrashed(exception, crash));
            }
            return answer;
        } catch (RuntimeException | Error crash) {
            if (record != null) {
                record.handlerCrashed(exception, crash);
            }
            throw crash;
        }
    }

    /** Spring catches what a {@code @GrpcAdvice} method throws, ties the two exceptions together, and answers with INTERNAL. */
    @SuppressWarnings("ReferenceEquality")
    private static Optional<Throwable> crashOfAdvice(Throwable handled, StatusException answer) {
        return Optional.ofNullable(answer.getStatus().getCause())
                .filter(cause -> Stream.concat(Throwables.suppressedBy(cause), Throwables.suppressedBy(handled))
                        .anyMatch(suppressed -> suppressed == handled || suppressed == cause));
    }
}
