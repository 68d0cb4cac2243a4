package io.github.throwmatcher.internal.support;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.cglib.core.SpringNamingPolicy;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;

/** Shallow copies of a library's objects, in subclasses that hook them. */
public final class Copies {

    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    private Copies() {}

    /** Gives the copy the original's value of every field that is not final. The copy's constructor has set the others. */
    public static <T> T withSettingsOf(Object original, T copy) {
        return withSettingsOf(original, original.getClass(), copy);
    }

    /** As {@link #withSettingsOf(Object, Object)}, for a copy that has only a superclass in common with the original. */
    public static <T> T withSettingsOf(Object original, Class<?> common, T copy) {
        copyFields(original, common, copy, Modifier.STATIC | Modifier.FINAL);
        return copy;
    }

    /** Gives the lists and maps in the copy's final fields the contents of the original's. */
    @SuppressWarnings("unchecked")
    public static void fillCollections(Object original, Object copy) {
        ReflectionUtils.doWithFields(
                original.getClass(),
                field -> {
                    Object contents = PrivateField.of(field).get(original);
                    Object own = PrivateField.of(field).get(copy);
                    if (contents instanceof Map<?, ?> entries && own instanceof Map<?, ?> map) {
                        ((Map<Object, Object>) map).putAll(entries);
                    } else if (contents instanceof List<?> elements && own instanceof List<?> list) {
                        list.clear();
                        ((List<Object>) list).addAll(elements);
                    }
                },
                field -> Modifier.isFinal(field.getModifiers()) && !Modifier.isStatic(field.getModifiers()));
    }

    /** A copy made without a constructor, which takes writes to final fields if the class has any. */
    @SuppressWarnings("unchecked")
    public static <T> T of(T original) {
        T copy = (T) OBJENESIS.newInstance(original.getClass());
        copyFields(original, original.getClass(), copy, Modifier.STATIC);
        return copy;
    }

    /**
     * A copy in a subclass that overrides one method. Unlike a proxy, it sees the calls that an object makes to itself.
     *
     * @param arguments those that the original was constructed with. If no constructor takes them, final fields are written.
     */
    @SuppressWarnings("unchecked")
    public static <T> T overriding(
            T original, String method, Proxies.Interceptor override, @Nullable Object... arguments) {
        Enhancer subclass = new Enhancer();
        subclass.setSuperclass(original.getClass());
        subclass.setNamingPolicy(SpringNamingPolicy.INSTANCE);
        subclass.setCallbackFilter(new Only(method));
        subclass.setCallbackTypes(new Class<?>[] {NoOp.class, MethodInterceptor.class});
        Class<?> type = subclass.createClass();
        boolean constructible =
                arguments.length > 0 && constructorFor(type, arguments).isPresent();
        Factory copy = (Factory)
                (constructible
                        ? construct(Namesakes.of(type, original.getClass()), arguments)
                        : OBJENESIS.newInstance(type));
        MethodInterceptor callback = (self, called, given, inherited) ->
                override.intercept(called, given, () -> inherited.invokeSuper(self, given));
        copy.setCallbacks(new Callback[] {NoOp.INSTANCE, callback});
        copyFields(original, original.getClass(), copy, Modifier.STATIC | (constructible ? Modifier.FINAL : 0));
        return (T) copy;
    }

    /** Calls the constructor that takes these arguments, whatever its access. */
    public static Object construct(Class<?> type, @Nullable Object... arguments) {
        Constructor<?> constructor = constructorFor(type, arguments)
                .orElseThrow(() -> new IllegalStateException(type.getName() + " has no such constructor"));
        return BeanUtils.instantiateClass(constructor, arguments);
    }

    private static Optional<Constructor<?>> constructorFor(Class<?> type, @Nullable Object[] arguments) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> ByName.takes(constructor, arguments))
                .findFirst();
    }

    private static void copyFields(Object original, Class<?> type, Object copy, int exceptModifiers) {
        ReflectionUtils.doWithFields(
                type,
                field -> PrivateField.of(field).set(copy, PrivateField.of(field).get(original)),
                field -> (field.getModifiers() & exceptModifiers) == 0);
    }

    /** Picks the method that is overridden. It is a record, since CGLIB reuses a subclass for equal filters. */
    private record Only(String name) implements CallbackFilter {

        @Override
        public int accept(Method method) {
            return method.getName().equals(name) ? 1 : 0;
        }
    }
}
