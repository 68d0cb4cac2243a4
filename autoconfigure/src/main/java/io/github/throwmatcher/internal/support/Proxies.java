package io.github.throwmatcher.internal.support;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Stand-ins for a library's objects that pass every call on, through one interceptor. */
public final class Proxies {

    private Proxies() {}

    /** Makes a stand-in that has all of the target's public interfaces, and is equal only to itself. */
    @SuppressWarnings("unchecked")
    public static <T> T around(T target, Interceptor interceptor) {
        Class<?>[] interfaces = ClassUtils.getAllInterfacesAsSet(target).stream()
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .toArray(Class<?>[]::new);
        return (T) Proxy.newProxyInstance(target.getClass().getClassLoader(), interfaces, (proxy, method, given) -> {
            @Nullable Object[] arguments = given == null ? new Object[0] : given;
            if (ReflectionUtils.isEqualsMethod(method)) {
                return proxy == arguments[0];
            }
            Object result = interceptor.intercept(
                    method, arguments, () -> AopUtils.invokeJoinpointUsingReflection(target, method, arguments));
            return result == target && method.getReturnType().isInstance(proxy) ? proxy : result;
        });
    }

    /** As {@link #around}, and the stand-in also has the target's class where it can, since a test may cast it. */
    public static <T> T keepingClass(T target, Interceptor interceptor) {
        return canBeSubclassed(target.getClass()) ? ofSpring(target, true, interceptor) : around(target, interceptor);
    }

    /**
     * A Spring AOP proxy, which Spring and its users know how to unwrap.
     *
     * @param ofClass whether it is a subclass of the target's class, or has only the interfaces
     */
    @SuppressWarnings("unchecked")
    public static <T> T ofSpring(T target, boolean ofClass, Interceptor interceptor, Class<?>... moreInterfaces) {
        ProxyFactory proxy = new ProxyFactory(target);
        proxy.setProxyTargetClass(ofClass);
        Arrays.stream(moreInterfaces).forEach(proxy::addInterface);
        proxy.addAdvice((org.aopalliance.intercept.MethodInterceptor)
                call -> interceptor.intercept(call.getMethod(), call.getArguments(), call::proceed));
        return (T) proxy.getProxy(target.getClass().getClassLoader());
    }

    /** An interceptor that only looks at the arguments of each call, before that is made. */
    public static Interceptor watching(Consumer<@Nullable Object[]> watcher) {
        return (method, arguments, original) -> {
            watcher.accept(arguments);
            return original.call();
        };
    }

    /** Whether a proxy can have the class. A public final method would run on the proxy's own, empty fields. */
    public static boolean canBeSubclassed(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isHidden()
                && !type.getName().contains(ClassUtils.CGLIB_CLASS_SEPARATOR)
                && Arrays.stream(type.getMethods())
                        .noneMatch(method ->
                                Modifier.isFinal(method.getModifiers()) && method.getDeclaringClass() != Object.class);
    }

    public interface Interceptor {

        @Nullable
        Object intercept(Method method, @Nullable Object[] arguments, Original original) throws Throwable;
    }

    public interface Original {

        @Nullable
        Object call() throws Throwable;
    }
}
