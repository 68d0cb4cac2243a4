package io.github.throwmatcher.internal.support;

import java.time.Duration;

/** A moment on the monotonic clock. */
public record Deadline(long nanoTime) {

    /** Far enough for anyone, and near enough that differences of nanoseconds cannot overflow. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    public static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime() + (timeout.compareTo(LONGEST) < 0 ? timeout : LONGEST).toNanos());
    }

    public long nanosLeft() {
        return nanoTime - System.nanoTime();
    }
}
