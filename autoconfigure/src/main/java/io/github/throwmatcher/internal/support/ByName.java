package io.github.throwmatcher.internal.support;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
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

    /** As {@link #isA}, and quicker, for a type that is no interface. */
    public static boolean extendsClass(Object value, String className) {
        Class<?> type = value.getClass();
        while (type != null && !type.getName().equals(className)) {
            type = type.getSuperclass();
        }
        return type != null;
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

    /** Calls the public method that takes one argument of this class, or of {@code Object} if there is none. */
    public static @Nullable Object callWith(Object target, String name, Object argument) {
        Method method = ClassUtils.hasMethod(target.getClass(), name, argument.getClass())
                ? ClassUtils.getMethod(target.getClass(), name, argument.getClass())
                : ClassUtils.getMethod(target.getClass(), name, Object.class);
        ReflectionUtils.makeAccessible(method);
        return ReflectionUtils.invokeMethod(method, target, argument);
    }

    /** An instance of an interface whose one method takes one argument and returns nothing, as Boot's customizers do. */
    public static Object implement(Class<?> type, Consumer<Object> method) {
        return implement(type, (name, argument) -> {
            method.accept(argument);
            return null;
        });
    }

    /** An instance of an interface whose methods each take one argument. The function gets the method's name too. */
    public static Object implement(Class<?> type, BiFunction<String, Object, @Nullable Object> methods) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(methods, arguments);
            }
            return methods.apply(method.getName(), arguments[0]);
        });
    }

    private static boolean isA(@Nullable Class<?> type, List<String> names) {
        return type != null
                && (names.contains(type.getName())
                        || isA(type.getSuperclass(), names)
                        || Arrays.stream(type.getInterfaces()).anyMatch(each -> isA(each, names)));
    }
}
