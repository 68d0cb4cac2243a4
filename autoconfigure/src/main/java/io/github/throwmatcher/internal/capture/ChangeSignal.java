package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.internal.support.Deadline;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Wakes the one who judges a capture when something in it has changed. It waits as a latch does, since waiting on a new
 * monitor for each assertion costs several microseconds.
 */
public final class ChangeSignal {

    private final Semaphore unseen = new Semaphore(0);
    private volatile @Nullable Runnable listener;

    /** Call this before each look at the capture, so that any change from then on is signalled again. */
    public void reset() {
        unseen.drainPermits();
    }

    /** Returns false at the deadline, even if there are changes, so that work which never stops still times out. */
    public boolean await(Deadline deadline) throws InterruptedException {
        long left = deadline.nanosLeft();
        return left > 0 && unseen.tryAcquire(left, TimeUnit.NANOSECONDS);
    }

    /** For a judge that holds no thread. The listener must not block, and may be told of one change twice. */
    public void tell(@Nullable Runnable listener) {
        this.listener = listener;
    }

    /** Call this with no lock held, or the thread that it wakes would have to wait for that. */
    void signal() {
        if (unseen.availablePermits() == 0) {
            unseen.release();
            Runnable told = listener;
            if (told != null) {
                told.run();
            }
        }
    }
}
