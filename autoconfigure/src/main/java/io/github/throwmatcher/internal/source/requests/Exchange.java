package io.github.throwmatcher.internal.source.requests;

import org.jspecify.annotations.Nullable;

/** A request and its response, as a server has them. It can be read only until the server is done with them. */
public interface Exchange {

    /** Names the request in words, such as its method and its path. */
    String request();

    /** As {@link #request}, with the pattern that the request was mapped by in place of its path, where it has one. */
    default String route() {
        return request();
    }

    /** As it was sent, with its escapes. Empty where there is none. */
    default String path() {
        return "";
    }

    default @Nullable String responseHeader(String name) {
        return null;
    }

    /** Whether the client may have the response's head by now. */
    default boolean isCommitted() {
        return true;
    }

    /** Returns zero where there is none. */
    default int status() {
        return 0;
    }

    /** Whether the client has the response's head, and the body may go on for as long as it listens. */
    default boolean isOpenStream() {
        return false;
    }
}
