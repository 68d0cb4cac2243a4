package io.github.throwmatcher.internal.request;

import io.github.throwmatcher.internal.capture.Capture;
import org.jspecify.annotations.Nullable;

/** Who sent a request, noted by the client for a server that runs on other threads. */
public record Caller(
        @Nullable Thread thread,
        @Nullable Capture capture,
        @Nullable TestScope test) {

    /** All that a server can tell by itself. */
    static Caller unannounced(@Nullable Capture capture) {
        return new Caller(null, capture, null);
    }

    public static Caller current() {
        return new Caller(Thread.currentThread(), Capture.current(), TestScope.current());
    }
}
