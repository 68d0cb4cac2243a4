package io.github.throwmatcher.internal.source.graphql;

import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.test.util.ReflectionTestUtils;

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
        Object fetcher = isDecorated ? PrivateField.read(own, "delegate", Object.class) : own;
        if (!isSprings(fetcher, "SchemaMappingDataFetcher")) {
            return own;
        }
        return (DataFetcher<?>)
                twins.computeIfAbsent(own, () -> isDecorated ? decorate(twinOf(fetcher), own) : twinOf(fetcher));
    }

    private static Object decorate(Object twin, Object likeThis) {
        Object resolver = PrivateField.read(likeThis, "subscriptionExceptionResolver");
        return Copies.construct(likeThis.getClass(), twin, PrivateField.read(likeThis, "subscription"), resolver);
    }

    private Object twinOf(Object fetcher) {
        Proxies.Interceptor recording = Proxies.watching(arguments -> {
            if (arguments.length > 1
                    && arguments[0] instanceof Throwable exception
                    && arguments[1] instanceof DataFetchingEnvironment environment
                    && environment.getGraphQlContext().get(RequestRecord.class) instanceof RequestRecord record) {
                record.raise(exception);
            }
        });
        return Copies.construct(
                fetcher.getClass(),
                PrivateField.read(fetcher, "mappingInfo"),
                PrivateField.read(fetcher, "argumentResolvers"),
                PrivateField.read(fetcher, "methodValidationHelper") == null ? null : validation(fetcher),
                Proxies.ofSpring(PrivateField.read(fetcher, "exceptionResolver", Object.class), false, recording),
                PrivateField.read(fetcher, "executor"),
                PrivateField.read(fetcher, "invokeAsync"));
    }

    /** A fetcher keeps only what it has made of this, so it is got as Spring gets it. */
    private @Nullable Object validation(Object fetcher) {
        Class<?> helper =
                ByName.classBeside(fetcher, AnnotatedControllerConfigurer.class.getPackageName() + ".ValidationHelper");
        return ReflectionTestUtils.invokeMethod(helper, "createIfValidatorPresent", context);
    }

    private static boolean isSprings(Object fetcher, String name) {
        return fetcher.getClass().getName().startsWith("org.springframework.graphql.")
                && fetcher.getClass().getName().endsWith(name);
    }
}
