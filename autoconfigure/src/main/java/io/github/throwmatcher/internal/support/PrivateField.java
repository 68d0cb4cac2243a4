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

    /** Reads the field of this name in the owner's own class or, failing that, in a superclass. */
    public static @Nullable Object read(Object owner, String name) {
        return of(owner.getClass(), name).get(owner);
    }

    /** As {@link #read(Object, String)}, for a field that has to hold a value of this type. */
    public static <T> T read(Object owner, String name, Class<T> type) {
        return of(owner.getClass(), name).require(owner, type);
    }

    public static void write(Object owner, String name, @Nullable Object value) {
        of(owner.getClass(), name).set(owner, value);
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
