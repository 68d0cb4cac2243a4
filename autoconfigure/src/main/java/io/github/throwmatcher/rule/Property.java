package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.Texts;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** One named value of an object, as a path reaches it. */
@FunctionalInterface
interface Property {

    @Nullable
    Object read();

    static @Nullable Property named(String name, Object owner) {
        if (owner instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (name.equals(String.valueOf(entry.getKey()))) {
                    return entry::getValue;
                }
            }
        }
        if (name.matches("\\d{1,9}")) {
            return element(Integer.parseInt(name), owner);
        }
        String capitalized = StringUtils.capitalize(name);
        for (String candidate : List.of("get" + capitalized, "is" + capitalized, name)) {
            Method method = ReflectionUtils.findMethod(owner.getClass(), candidate);
            Method readable = method == null ? null : State.readable(method, owner.getClass());
            if (readable != null) {
                return () -> ReflectionUtils.invokeMethod(readable, owner);
            }
        }
        Field field = ReflectionUtils.findField(owner.getClass(), name);
        return field != null && State.isReadable(field) ? () -> ReflectionUtils.getField(field, owner) : null;
    }

    static String namesIn(Object owner) {
        Set<String> names = new TreeSet<>();
        if (owner instanceof Map<?, ?> map) {
            map.keySet().forEach(key -> names.add(String.valueOf(key)));
        } else {
            for (Method method : owner.getClass().getMethods()) {
                State.getterName(method).ifPresent(names::add);
            }
            ReflectionUtils.doWithFields(owner.getClass(), field -> names.add(field.getName()), State::isReadable);
        }
        return Texts.clip(String.join(", ", names));
    }

    private static @Nullable Property element(int index, Object owner) {
        if (owner instanceof List<?> list && index < list.size()) {
            return () -> list.get(index);
        }
        return owner.getClass().isArray() && index < Array.getLength(owner) ? () -> Array.get(owner, index) : null;
    }
}
