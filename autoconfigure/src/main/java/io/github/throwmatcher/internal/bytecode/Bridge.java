package io.github.throwmatcher.internal.bytecode;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls. The JDK cannot see the class path, so {@link BridgeClass} defines a copy of this class inside
 * it, and so this class may use nothing but the JDK. It never throws.
 */
public final class Bridge {

    /** How the name of that copy begins. */
    public static final String COPY = "java.util.concurrent.ThrowMatcherBridge";

    /** While this is zero, woven code does no more than read it. */
    public static final AtomicInteger USERS = new AtomicInteger();

    /** The advice. It takes a hook point's number and a call's values, and returns the object that is told of that call's end. */
    public static volatile @Nullable BiFunction<Integer, @Nullable Object[], @Nullable Object> advice;

    private Bridge() {}

    public static @Nullable Object enter(
            int point,
            @Nullable Object self,
            @Nullable Object first,
            @Nullable Object second,
            @Nullable Object third,
            @Nullable Object fourth) {
        if (USERS.get() == 0 || advice == null) {
            return null;
        }
        try {
            return advice.apply(point, new @Nullable Object[] {self, first, second, third, fourth});
        } catch (Throwable outOfStackOrMemory) {
            return null;
        }
    }

    public static void returned(@Nullable Object result, @Nullable Object exit) {
        if (exit != null) {
            leave(exit, result, null);
        }
    }

    public static void threw(Throwable thrown, @Nullable Object exit) {
        if (exit != null) {
            leave(exit, null, thrown);
        }
    }

    @SuppressWarnings("unchecked")
    public static @Nullable Object inside(@Nullable Object value, @Nullable Object exit) {
        try {
            return exit == null ? value : ((UnaryOperator<@Nullable Object>) exit).apply(value);
        } catch (Throwable outOfStackOrMemory) {
            return value;
        }
    }

    @SuppressWarnings("unchecked")
    private static void leave(Object exit, @Nullable Object result, @Nullable Throwable thrown) {
        try {
            ((BiConsumer<@Nullable Object, @Nullable Throwable>) exit).accept(result, thrown);
        } catch (Throwable outOfStackOrMemory) {
            // The advice reports its own failures, if it gets that far.
        }
    }
}
