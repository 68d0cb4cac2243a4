package io.github.throwmatcher.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds other threads until the test lets them go, at the latest when it is closed. */
public final class Gate implements AutoCloseable {

    private final CountDownLatch reached = new CountDownLatch(1);
    private final CountDownLatch opened = new CountDownLatch(1);

    public void pass() {
        reached.countDown();
        await(opened);
    }

    public void awaitArrival() {
        await(reached);
    }

    public void open() {
        opened.countDown();
    }

    @Override
    public void close() {
        open();
    }

    public static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(30, TimeUnit.SECONDS)).as("the latch opened").isTrue();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupt);
        }
    }
}
