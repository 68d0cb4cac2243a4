package io.github.throwmatcher;

import org.jspecify.annotations.Nullable;

/**
 * Code under test that returns a value. A future, a publisher or a web response is then waited for.
 *
 * <p>This extends {@link Call} so that the compiler prefers it whenever a lambda fits both, and a returned {@code Mono}
 * is never dropped.
 *
 * @param <V> the type of the value
 */
@FunctionalInterface
public interface ValueCall<V extends @Nullable Object> extends Call {

    /** Runs the code and returns its value. */
    V get() throws Throwable;

    @Override
    default void run() throws Throwable {
        get();
    }
}
