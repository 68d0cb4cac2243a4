package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.result.ReadAwareFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** The future of an asynchronous assertion. It tells the assertion when it is cancelled. */
final class VerdictFuture<T> extends ReadAwareFuture<T> {

    private final Runnable whenCancelled;

    VerdictFuture(AtomicBoolean read, Runnable whenCancelled) {
        super(read);
        this.whenCancelled = whenCancelled;
    }

    @Override
    public <U> VerdictFuture<U> newIncompleteFuture() {
        return new VerdictFuture<>(read, () -> {});
    }

    @Override
    public boolean cancel(boolean interrupt) {
        whenCancelled.run();
        return super.cancel(interrupt);
    }
}
