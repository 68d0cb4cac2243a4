package io.github.throwmatcher.internal.reflect;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Works with the types of an optional library without naming them, where they differ between its versions or are few. */
public final class ByName {

    private ByName() {}

    /** Whether the value's class, or a supertype, has one of these names. */
    public static boolean isA(Object value, String... typeNames) {
        return isA(value.getClass(), List.of(typeNames));
    }

    /** Calls public methods without arguments, each on the result of the last. */
    public static Object call(Object target, String... methods) {
        Object value = target;
        for (String name : methods) {
            Method method = ClassUtils.getPubliclyAccessibleMethodIfPossible(
                    ClassUtils.getMethod(value.getClass(), name, new Class<?>[0]), value.getClass());
            ReflectionUtils.makeAccessible(method);
            value = Objects.requireNonNull(ReflectionUtils.invokeMethod(method, value), name);
        }
        return value;
    }

    /** An instance of one of Boot's customizers, whose one method takes what is to be customized. */
    public static Object implement(Class<?> customizer, Consumer<Object> customize) {
        return Proxy.newProxyInstance(
                customizer.getClassLoader(), new Class<?>[] {customizer}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.getName().equals("equals")
                                ? proxy == arguments[0]
                                : method.invoke(customize, arguments);
                    }
                    customize.accept(arguments[0]);
                    return null;
                });
    }

    private static boolean isA(@Nullable Class<?> type, List<String> names) {
        return type != null
                && (names.contains(type.getName())
                        || isA(type.getSuperclass(), names)
                        || Arrays.stream(type.getInterfaces()).anyMatch(each -> isA(each, names)));
    }
}
