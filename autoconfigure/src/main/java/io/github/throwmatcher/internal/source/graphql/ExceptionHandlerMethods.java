package io.github.throwmatcher.internal.source.graphql;

import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.MethodBeforeAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A {@code @GraphQlExceptionHandler} takes an exception inside the controller's fetcher, out of the engine's sight. This
 * builds a twin of that fetcher, whose exception resolver records what it is given.
 */
final class ExceptionHandlerMethods {

    private final WeakIdentityMap<Object, Object> twins = new WeakIdentityMap<>();
    private final ApplicationContext context;

    ExceptionHandlerMethods(ApplicationContext context) {
        this.context = context;
    }

    DataFetcher<?> watching(DataFetcher<?> own) {
        boolean isDecorated = isSprings(own, "ContextDataFetcherDecorator");
        Object fetcher = isDecorated ? Objects.requireNonNull(field(own, "delegate")) : own;
        if (!isSprings(fetcher, "SchemaMappingDataFetcher")) {
            return own;
        }
        return (DataFetcher<?>) twins.computeIfAbsent(
                own,
                () -> isDecorated
                        ? Copies.construct(
                                own.getClass(),
                                twinOf(fetcher),
                                field(own, "subscription"),
                                field(own, "subscriptionExceptionResolver"))
                        : twinOf(fetcher));
    }

    private Object twinOf(Object fetcher) {
        Object resolver = Objects.requireNonNull(field(fetcher, "exceptionResolver"));
        ProxyFactory proxy = new ProxyFactory(resolver);
        proxy.addAdvice((MethodBeforeAdvice) (method, arguments, target) -> {
            if (arguments.length > 1
                    && arguments[0] instanceof Throwable exception
                    && arguments[1] instanceof DataFetchingEnvironment environment
                    && environment.getGraphQlContext().get(RequestRecord.class) instanceof RequestRecord record) {
                record.raise(exception);
            }
        });
        return Copies.construct(
                fetcher.getClass(),
                field(fetcher, "mappingInfo"),
                field(fetcher, "argumentResolvers"),
                field(fetcher, "methodValidationHelper") == null ? null : validation(),
                proxy.getProxy(resolver.getClass().getClassLoader()),
                field(fetcher, "executor"),
                field(fetcher, "invokeAsync"));
    }

    /** A fetcher keeps only what it has made of this, so it is got as Spring gets it. */
    private @Nullable Object validation() {
        Class<?> helper = ClassUtils.resolveClassName(
                AnnotatedControllerConfigurer.class.getPackageName() + ".ValidationHelper", context.getClassLoader());
        Method create = Objects.requireNonNull(
                ReflectionUtils.findMethod(helper, "createIfValidatorPresent", ApplicationContext.class));
        ReflectionUtils.makeAccessible(create);
        return ReflectionUtils.invokeMethod(create, null, context);
    }

    private static @Nullable Object field(Object owner, String name) {
        return PrivateField.of(owner.getClass(), name).get(owner);
    }

    private static boolean isSprings(Object fetcher, String name) {
        return fetcher.getClass().getName().startsWith("org.springframework.graphql.")
                && fetcher.getClass().getName().endsWith(name);
    }
}
