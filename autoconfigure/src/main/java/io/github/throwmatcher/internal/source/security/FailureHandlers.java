package io.github.throwmatcher.internal.source.security;

import io.github.throwmatcher.internal.bytecode.CodeFacts;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.AuthenticationException;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.filter.GenericFilterBean;

/**
 * Every security filter that swallows an exception first hands it to a handler, which it keeps in a private field.
 *
 * @param types the interfaces of those handlers
 * @param recorder takes the request, or null for the one on the current thread, and the exception
 */
record FailureHandlers(Set<Class<?>> types, BiConsumer<@Nullable Object, Throwable> recorder) {

    /**
     * Watches the handlers in a filter's fields. It takes only Spring's fields, since what an application's own filter catches
     * was not raised.
     */
    void watchIn(Object bean) {
        Object filter = BeanHook.targetOf(bean);
        ReflectionUtils.doWithFields(
                filter.getClass(),
                field -> watch(filter, PrivateField.of(field), field.getType()),
                field -> isHandler(field.getType())
                        && !Modifier.isStatic(field.getModifiers())
                        && isSprings(field.getDeclaringClass()));
    }

    private void watch(Object filter, PrivateField field, Class<?> declared) {
        Object handler = field.get(filter);
        if (handler == null) {
            return;
        }
        // A subclass of the filter may cast its handler, or hand it to code that does.
        boolean needsClass = !declared.isInterface() || !isSprings(filter.getClass());
        Object proxy = watching(handler, needsClass && Proxies.canBeSubclassed(handler.getClass()));
        if (declared.isInstance(proxy) && !(needsClass && CodeFacts.of(filter).tellsApart(handler, proxy))) {
            field.set(filter, proxy);
        } else {
            watchLog(filter);
        }
    }

    /** A proxy that records each exception on its way to the handler. */
    Object watching(Object handler, boolean ofClass) {
        return Proxies.ofSpring(handler, ofClass, Proxies.watching(arguments -> {
            if (arguments.length > 1
                    && arguments[0] != null
                    && arguments[arguments.length - 1] instanceof Throwable exception) {
                recorder.accept(arguments[0], exception);
            }
        }));
    }

    /** Where no proxy can stand in for the handler. Spring's filters pass the exception to their log, at any level. */
    private void watchLog(Object filter) {
        PrivateField field = PrivateField.of(GenericFilterBean.class, "logger");
        Proxies.Interceptor watching = Proxies.watching(arguments -> {
            if (arguments.length > 0 && arguments[arguments.length - 1] instanceof AuthenticationException failure) {
                recorder.accept(null, failure);
            }
        });
        field.set(filter, Proxies.ofSpring(field.require(filter, Log.class), false, watching));
    }

    private boolean isHandler(Class<?> type) {
        return types.stream().anyMatch(handler -> handler.isAssignableFrom(type));
    }

    private static boolean isSprings(Class<?> type) {
        return type.getName().startsWith("org.springframework.security.");
    }
}
