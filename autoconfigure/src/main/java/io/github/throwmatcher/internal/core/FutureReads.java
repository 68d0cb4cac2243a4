package io.github.throwmatcher.internal.core;

/** Tells who has looked at the failure in one future. */
public interface FutureReads {

    boolean wasRead();

    /** Whether this piece of work has read it, and so may have thrown the same exception on. */
    default boolean wasReadBy(Object workId) {
        return false;
    }
}
