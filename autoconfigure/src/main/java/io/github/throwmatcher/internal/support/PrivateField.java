package io.github.throwmatcher.internal.support;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** A field that Spring does not expose. Every such use goes through here, and fails with the field's name. */
public final class PrivateField {

    private final Field field;

    private PrivateField(Field field) {
        ReflectionUtils.makeAccessible(field);
        this.field = field;
    }

    /** Throws {@link IllegalStateException} if Spring has moved the field. */
    public static PrivateField of(Class<?> owner, String name) {
        Field field = ReflectionUtils.findField(owner, name);
        if (field == null) {
            throw new IllegalStateException(owner.getName() + " has no field '" + name + "'");
        }
        return new PrivateField(field);
    }

    public static PrivateField of(Field field) {
        return new PrivateField(field);
    }

    public @Nullable Object get(Object owner) {
        return ReflectionUtils.getField(field, owner);
    }

    public <T> T require(Object owner, Class<T> type) {
        Object value = get(owner);
        if (!type.isInstance(value)) {
            throw new IllegalStateException(field + " holds no " + type.getName());
        }
        return type.cast(value);
    }

    /** Hooks that are on by default write no final field. One that has a switch may, and then says which flag it needs. */
    public void set(Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException refusal) {
            throw new FinalFieldRefusedException(field, refusal);
        }
    }
}
