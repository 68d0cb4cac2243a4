package io.github.throwmatcher.internal.support;

import org.jspecify.annotations.Nullable;

/** The code under test. */
public interface Action {

    boolean returnsValue();

    @Nullable
    Object perform() throws Throwable;
}
