package io.github.throwmatcher.internal.support;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Wakes the one who judges a capture when something in it has changed. */
public final class ChangeSignal {

    /** It has a permit while there is a change that nobody has looked at. */
    private final Semaphore changes = new Semaphore(0);

    private volatile @Nullable Runnable listener;

    /** Call this before each look at the capture, so that any change from then on is signalled again. */
    public void reset() {
        changes.drainPermits();
    }

    /** Waits for a change. Returns false at the deadline even if there is one, so that work which never stops still times out. */
    public boolean await(Deadline deadline) throws InterruptedException {
        long left = deadline.nanosLeft();
        return left > 0 && changes.tryAcquire(left, TimeUnit.NANOSECONDS);
    }

    /** Sets the listener of a judge that holds no thread. It must not block, and may be told of one change twice. */
    public void tell(@Nullable Runnable newListener) {
        listener = newListener;
    }

    /** Call this with no lock held, or the thread that it wakes would have to wait for that. */
    public void signal() {
        if (changes.availablePermits() == 0) {
            changes.release();
            Runnable told = listener;
            if (told != null) {
                told.run();
            }
        }
    }
}
