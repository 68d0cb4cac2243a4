package io.github.throwmatcher.internal.support;

import org.jspecify.annotations.Nullable;

/** The code under test. */
public interface Action {

    /** The class in which the code was written. Its package says whose code is under test. */
    default Class<?> writtenIn() {
        return getClass();
    }

    boolean returnsValue();

    @Nullable
    Object perform() throws Throwable;
}
