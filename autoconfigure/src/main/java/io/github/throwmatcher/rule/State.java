package io.github.throwmatcher.rule;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads what an object holds: its fields, or its getters where the JDK hides the fields. */
final class State {

    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}.*)");

    private State() {}

    /** For an exception, that is its message and what its classes add to {@link Throwable}, less the cause. */
    static Map<String, @Nullable Object> of(Object owner) {
        Map<String, @Nullable Object> state = new TreeMap<>();
        Class<?> last = owner instanceof Throwable ? Throwable.class : Object.class;
        for (Class<?> type = owner.getClass(); type != null && type != last; type = type.getSuperclass()) {
            readDeclared(type, owner, state);
        }
        if (owner instanceof Throwable exception) {
            Throwable cause = exception.getCause();
            state.replaceAll((name, value) -> value == cause ? null : value);
            state.remove("cause");
            add(state, "message", exception.getMessage());
        }
        return state;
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
        boolean hidden = false;
        for (Field field : type.getDeclaredFields()) {
            if (isReadable(field)) {
                add(state, field.getName(), ReflectionUtils.getField(field, owner));
            } else {
                hidden |= isState(field);
            }
        }
        if (hidden) {
            for (Method method : type.getMethods()) {
                Method getter = method.getDeclaringClass() == type ? readable(method, type) : null;
                if (getter != null) {
                    getterName(getter)
                            .ifPresent(name -> state.putIfAbsent(name, ReflectionUtils.invokeMethod(getter, owner)));
                }
            }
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
