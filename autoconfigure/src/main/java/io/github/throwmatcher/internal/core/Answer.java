package io.github.throwmatcher.internal.core;

/** A result that is the response to a request. */
public interface Answer extends Result {

    /** Returns zero where there is none. */
    int status();

    default boolean startedBackgroundWork() {
        return false;
    }

    static String describe(String request, int status) {
        return status == 0 ? request : request + ", status " + status;
    }
}
