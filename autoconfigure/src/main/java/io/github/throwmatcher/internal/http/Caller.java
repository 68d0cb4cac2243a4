package io.github.throwmatcher.internal.http;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.test.ActiveTests;
import io.github.throwmatcher.internal.test.TestRun;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request, noted by the client for a server that runs on other threads.
 *
 * @param test the Spring test whose own thread sent it
 */
public record Caller(
        @Nullable Thread thread,
        @Nullable Capture capture,
        @Nullable TestRun test) {

    /** All that a server can tell by itself. */
    static Caller unannounced(@Nullable Capture capture) {
        return new Caller(null, capture, null);
    }

    public static Caller current() {
        return new Caller(Thread.currentThread(), CurrentCapture.get(), testOfThisThread());
    }

    /** Null unless this thread runs a test that can still be failed at its end. */
    public static @Nullable TestRun testOfThisThread() {
        TestRun run = ActiveTests.current();
        return run == null ? null : run.answersForThisThread();
    }
}
