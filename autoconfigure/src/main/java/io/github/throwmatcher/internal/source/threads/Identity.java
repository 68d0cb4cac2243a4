package io.github.throwmatcher.internal.source.threads;

import org.jspecify.annotations.Nullable;

/** A key that calls no method of the application's object. */
record Identity(Object object) {

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Identity key && key.object == object;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(object);
    }
}
