package io.github.throwmatcher.internal.request.server.graphql;

import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import io.github.throwmatcher.internal.request.RequestRecord;
import io.github.throwmatcher.internal.support.PrivateField;
import org.springframework.aop.MethodBeforeAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;

/** A {@code @GraphQlExceptionHandler} takes an exception inside the controller's fetcher, out of the engine's sight. */
final class ExceptionHandlerMethods {

    private ExceptionHandlerMethods() {}

    static void watchIn(DataFetcher<?> decorated) {
        Object fetcher = isSprings(decorated, "ContextDataFetcherDecorator")
                ? PrivateField.of(decorated.getClass(), "delegate").require(decorated, Object.class)
                : decorated;
        if (isSprings(fetcher, "SchemaMappingDataFetcher")) {
            watch(fetcher, PrivateField.of(fetcher.getClass(), "exceptionResolver"));
        }
    }

    private static synchronized void watch(Object fetcher, PrivateField field) {
        Object resolver = field.require(fetcher, Object.class);
        if (!AopUtils.isAopProxy(resolver)) {
            ProxyFactory proxy = new ProxyFactory(resolver);
            proxy.addAdvice((MethodBeforeAdvice) (method, arguments, target) -> {
                if (arguments.length > 1
                        && arguments[0] instanceof Throwable exception
                        && arguments[1] instanceof DataFetchingEnvironment environment
                        && environment.getGraphQlContext().get(RequestRecord.class) instanceof RequestRecord record) {
                    record.raise(exception);
                }
            });
            field.set(fetcher, proxy.getProxy(resolver.getClass().getClassLoader()));
        }
    }

    private static boolean isSprings(Object fetcher, String name) {
        return fetcher.getClass().getName().startsWith("org.springframework.graphql.")
                && fetcher.getClass().getName().endsWith(name);
    }
}
