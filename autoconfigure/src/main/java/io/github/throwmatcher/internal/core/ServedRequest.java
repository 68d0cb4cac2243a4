package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.Nullable;

/** A request that a server has handled for a call or a test. It is the name of that work, and the source of its exception. */
public interface ServedRequest {
    /** The method and the pattern that it was mapped by, such as {@code GET /orders/{id}}. Without a pattern, the path. */
    String route();

    /** Returns zero where there is none. */
    int status();

    /** Whether a matcher or an assertion has looked at what the request raised. */
    boolean isChecked();

    /** Its exception, while that is not yet published. A client may have the response a moment before the server is done. */
    @Nullable
    Raised raisedSoFar();
}
