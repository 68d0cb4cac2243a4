package io.github.throwmatcher.internal.support;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an exception held when it was thrown, for the values that Spring changes afterwards. */
public final class Originals {

    private static final WeakIdentityMap<Object, UnaryOperator<Object>> RESTORERS = new WeakIdentityMap<>();

    private Originals() {}

    /** The restorer makes a copy of the value as it is now. The first one stays. It must not lead back to the value. */
    public static void keep(Object value, UnaryOperator<Object> restorer) {
        RESTORERS.computeIfAbsent(value, () -> restorer);
    }

    public static @Nullable Object of(Object value) {
        UnaryOperator<Object> restorer = RESTORERS.get(value);
        return restorer == null ? null : restorer.apply(value);
    }
}
