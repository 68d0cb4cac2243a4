package io.github.throwmatcher.internal.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.function.Function;

/** The one class that {@code java.util.concurrent} is opened to. It may use nothing but the JDK. */
public final class Opener implements Function<Class<?>, MethodHandles.Lookup> {

    public Opener() {}

    @Override
    public MethodHandles.Lookup apply(Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException(closed);
        }
    }
}
