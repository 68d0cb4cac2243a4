package io.github.throwmatcher.rule;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads what an object holds: its fields, or its accessors where the fields are out of reach. */
final class State {

    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}.*)");

    private State() {}

    /** For an exception, that is its message and what its classes add to {@link Throwable}, less the cause. */
    static Map<String, @Nullable Object> of(Object owner) {
        Map<String, @Nullable Object> state = new TreeMap<>();
        if (Proxy.isProxyClass(owner.getClass())) {
            accessorsOfProxy(owner).forEach(accessor -> read(accessor, owner, state));
            return state;
        }
        Class<?> last = owner instanceof Throwable ? Throwable.class : Object.class;
        for (Class<?> type = owner.getClass(); type != null && type != last; type = type.getSuperclass()) {
            readDeclared(type, owner, state);
        }
        if (owner instanceof Throwable exception) {
            Throwable cause = exception.getCause();
            state.replaceAll((name, value) -> value == cause ? null : value);
            state.computeIfPresent("cause", (name, value) -> value instanceof Throwable ? null : value);
            state.remove("cause", null);
            add(state, "message", exception.getMessage());
        }
        return state;
    }

    /** A JDK proxy has no fields of its own. It shows its state through the application's interfaces. */
    static List<Method> accessorsOfProxy(Object proxy) {
        return Arrays.stream(proxy.getClass().getInterfaces())
                .filter(type -> !type.getName().matches("org\\.springframework\\.(aop|core|data\\.projection)\\..*"))
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(method -> method.getParameterCount() == 0
                        && !method.isDefault()
                        && readable(method, proxy.getClass()) != null)
                .toList();
    }

    static boolean isReadable(Field field) {
        return isState(field) && field.trySetAccessible();
    }

    /** The method in a form that can be called, if it only reports a value. */
    static @Nullable Method readable(Method method, Class<?> owner) {
        boolean reports = method.getReturnType() != void.class
                && !Modifier.isStatic(method.getModifiers())
                && !method.getName().equals("fillInStackTrace");
        Method callable = ClassUtils.getPubliclyAccessibleMethodIfPossible(method, owner);
        return reports && callable.trySetAccessible() ? callable : null;
    }

    static Optional<String> getterName(Method method) {
        Matcher getter = GETTER.matcher(method.getName());
        boolean isGetter =
                getter.matches() && method.getParameterCount() == 0 && !Modifier.isStatic(method.getModifiers());
        return isGetter ? Optional.of(StringUtils.uncapitalizeAsProperty(getter.group(1))) : Optional.empty();
    }

    private static void readDeclared(Class<?> type, Object owner, Map<String, @Nullable Object> state) {
        Set<String> hidden = new HashSet<>();
        for (Field field : type.getDeclaredFields()) {
            if (isReadable(field)) {
                add(state, field.getName(), ReflectionUtils.getField(field, owner));
            } else if (isState(field)) {
                hidden.add(field.getName());
            }
        }
        if (!hidden.isEmpty()) {
            for (Method method : type.getMethods()) {
                if (method.getDeclaringClass() == type
                        && isAccessor(method, hidden)
                        && !method.getName().startsWith("getAnd")) {
                    read(method, owner, state);
                }
            }
        }
    }

    /** The JDK's exceptions have no method that changes them. In its other classes, only the name can tell. */
    private static boolean isAccessor(Method method, Set<String> fields) {
        return method.getParameterCount() == 0
                && !ReflectionUtils.isObjectMethod(method)
                && method.getReturnType() != Iterator.class
                && (Throwable.class.isAssignableFrom(method.getDeclaringClass())
                        || getterName(method).isPresent()
                        || method.getName().equals("get")
                        || fields.contains(method.getName()));
    }

    private static void read(Method accessor, Object owner, Map<String, @Nullable Object> state) {
        Method callable = readable(accessor, owner.getClass());
        if (callable != null) {
            state.putIfAbsent(
                    getterName(accessor).orElse(accessor.getName()), ReflectionUtils.invokeMethod(callable, owner));
        }
    }

    /** A compiler's fields, such as the test instance behind an anonymous class, are no part of the state. */
    private static boolean isState(Field field) {
        return !Modifier.isStatic(field.getModifiers()) && !field.getName().startsWith("this$");
    }

    /** A subclass may reuse a name, and both values count. */
    private static void add(Map<String, @Nullable Object> state, String name, @Nullable Object value) {
        if (state.containsKey(name)) {
            add(state, "super." + name, value);
        } else {
            state.put(name, value);
        }
    }
}
