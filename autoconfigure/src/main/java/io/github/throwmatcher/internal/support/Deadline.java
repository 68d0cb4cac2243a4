package io.github.throwmatcher.internal.support;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A moment on the monotonic clock. */
public record Deadline(long nanoTime) {

    /** The longest wait is far enough for anyone, and near enough that differences of nanoseconds cannot overflow. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    public static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime() + (timeout.compareTo(LONGEST) < 0 ? timeout : LONGEST).toNanos());
    }

    public long nanosLeft() {
        return nanoTime - System.nanoTime();
    }

    /** Waits on a monitor that the thread holds, until the condition is met or this moment has come. An interrupt ends the wait, and is kept. */
    public void await(Object monitor, BooleanSupplier condition) {
        try {
            while (!condition.getAsBoolean() && nanosLeft() > 0) {
                TimeUnit.NANOSECONDS.timedWait(monitor, nanosLeft());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }
}
