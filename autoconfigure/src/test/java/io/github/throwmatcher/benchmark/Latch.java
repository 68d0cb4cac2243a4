package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.testing.Boom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.Assert;

/** What a test would write by hand: a handler that keeps the exception and opens a latch. */
final class Latch implements Consumer<Throwable> {

    private final CountDownLatch handled = new CountDownLatch(1);
    private volatile Throwable seen;

    @Override
    public void accept(Throwable exception) {
        seen = exception;
        handled.countDown();
    }

    Throwable awaitBoom() throws InterruptedException {
        Assert.state(
                handled.await(60, TimeUnit.SECONDS) && NestedExceptionUtils.getMostSpecificCause(seen) instanceof Boom,
                "no Boom");
        return seen;
    }
}
