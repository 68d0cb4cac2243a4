package io.github.throwmatcher.internal.support;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.springframework.cglib.core.SpringNamingPolicy;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;

/** Shallow copies, made without a constructor. */
public final class Copies {

    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    private Copies() {}

    @SuppressWarnings("unchecked")
    public static <T> T of(T original) {
        return (T) fill(original, OBJENESIS.newInstance(original.getClass()));
    }

    /** A copy in a subclass that overrides one method. Unlike a proxy, it sees the calls that an object makes to itself. */
    @SuppressWarnings("unchecked")
    public static <T> T overriding(T original, String method, MethodInterceptor override) {
        Enhancer subclass = new Enhancer();
        subclass.setSuperclass(original.getClass());
        subclass.setNamingPolicy(SpringNamingPolicy.INSTANCE);
        subclass.setCallbackFilter(new Only(method));
        subclass.setCallbackTypes(new Class<?>[] {NoOp.class, MethodInterceptor.class});
        Class<?> type = subclass.createClass();
        Factory copy = (Factory) OBJENESIS.newInstance(type);
        copy.setCallbacks(new Callback[] {NoOp.INSTANCE, override});
        return (T) fill(original, copy);
    }

    /** Gives every field of the copy, final ones too, the original's value. */
    public static <T> T fill(Object original, T copy) {
        ReflectionUtils.doWithFields(
                original.getClass(),
                field -> {
                    ReflectionUtils.makeAccessible(field);
                    field.set(copy, field.get(original));
                },
                field -> !Modifier.isStatic(field.getModifiers()));
        return copy;
    }

    /** Equal filters let CGLIB reuse a subclass. */
    private record Only(String name) implements CallbackFilter {

        @Override
        public int accept(Method method) {
            return method.getName().equals(name) ? 1 : 0;
        }
    }
}
