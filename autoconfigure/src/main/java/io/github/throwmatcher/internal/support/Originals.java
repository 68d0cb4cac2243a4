package io.github.throwmatcher.internal.support;

import org.jspecify.annotations.Nullable;

/** Copies of what an exception held when it was thrown, for the values that Spring changes afterwards. */
public final class Originals {

    private static final WeakIdentityMap<Object, Object> COPIES = new WeakIdentityMap<>();

    private Originals() {}

    /** The first copy stays. It must not lead back to the value. */
    public static void keep(Object value, Object copy) {
        COPIES.computeIfAbsent(value, () -> copy);
    }

    public static @Nullable Object of(Object value) {
        return COPIES.get(value);
    }
}
