package io.github.throwmatcher.internal.request.server.security;

import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.function.BiConsumer;
import org.springframework.aop.MethodBeforeAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.util.ReflectionUtils;

/** Every security filter that swallows an exception first hands it to a handler, which it keeps in a private field. */
final class FailureHandlers {

    private final Set<Class<?>> types;
    private final BiConsumer<Object, Throwable> recorder;

    /** @param recorder takes a handler's first argument, which is the request, and its last, the exception */
    FailureHandlers(Set<Class<?>> types, BiConsumer<Object, Throwable> recorder) {
        this.types = types;
        this.recorder = recorder;
    }

    /** Only Spring's fields: what an application's own filter catches was not raised. */
    void watchIn(Object filter) {
        ReflectionUtils.doWithFields(
                filter.getClass(),
                field -> watch(filter, PrivateField.of(field.getDeclaringClass(), field.getName()), field.getType()),
                field -> types.contains(field.getType())
                        && !Modifier.isStatic(field.getModifiers())
                        && field.getDeclaringClass().getName().startsWith("org.springframework.security."));
    }

    private void watch(Object filter, PrivateField field, Class<?> type) {
        Object handler = field.get(filter);
        if (handler == null) {
            return;
        }
        ProxyFactory proxy = new ProxyFactory();
        proxy.setTarget(handler);
        proxy.addInterface(type);
        proxy.addAdvice((MethodBeforeAdvice) (method, arguments, target) -> {
            if (arguments.length > 1
                    && arguments[0] != null
                    && arguments[arguments.length - 1] instanceof Throwable exception) {
                recorder.accept(arguments[0], exception);
            }
        });
        field.set(filter, proxy.getProxy());
    }
}
