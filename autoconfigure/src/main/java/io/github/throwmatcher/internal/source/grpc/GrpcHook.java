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
public record GrpcHook(ApplicationContext context) implements BeanHook {

    @Override
    public Object standInFor(Object bean) {
        if (bean instanceof GrpcServiceConfigurer && !Spies.isMockOrSpy(bean)) {
            return followingServices(bean);
        }
        if (bean.getClass() == ClientInterceptorsConfigurer.class && !Spies.isMockOrSpy(bean)) {
            Proxies.Interceptor announcing = Proxies.watching(arguments -> {
                // A builder's first interceptor is the last to run.
                ((ManagedChannelBuilder<?>) Objects.requireNonNull(arguments[0])).intercept(new AnnouncingCalls());
            });
            return Copies.overriding(bean, "configureInterceptors", announcing, context);
        }
        if (bean.getClass() == GrpcExceptionHandlerInterceptor.class && !Spies.isMockOrSpy(bean)) {
            GrpcExceptionHandler own = PrivateField.read(bean, "exceptionHandler", GrpcExceptionHandler.class);
            return new GrpcExceptionHandlerInterceptor(exception -> handle(exception, own));
        }
        return bean;
    }

    /**
     * Spring's own configurer only binds the service, so it can be given one with an interceptor inside. The application's may look
     * at the service's class, and gets the service itself.
     */
    private Object followingServices(Object configurer) {
        boolean isSprings = configurer.getClass() == DefaultGrpcServiceConfigurer.class;
        Proxies.Interceptor following = (method, arguments, original) -> {
            if (isSprings && arguments[0] instanceof GrpcServiceSpec own) {
                BindableService watched = () -> ServerInterceptors.intercept(own.service(), new ServiceExceptions());
                arguments[0] = new GrpcServiceSpec(watched, own.serviceInfo());
            }
            return method.getName().equals("configure") ? receivingCalls(original.call()) : original.call();
        };
        return isSprings
                ? Copies.overriding(configurer, "configure", following, context)
                : Proxies.ofSpring(configurer, Proxies.canBeSubclassed(configurer.getClass()), following);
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
                // That holds even for an exception with a status in it, as from the service's own client.
                record.noHandlerTook();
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
