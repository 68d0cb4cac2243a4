package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.internal.support.Deadline;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells the one who judges a capture that something in it has changed. It waits as a latch does, since waiting on a new
 * monitor for each assertion costs several microseconds.
 */
public final class News {

    private final Semaphore unread = new Semaphore(0);
    private volatile @Nullable Runnable listener;

    /** Comes before each look at the capture. Whatever changes from then on is news again. */
    public void markRead() {
        unread.drainPermits();
    }

    /** False at the deadline, so work that never stops bringing news still times out. */
    public boolean await(Deadline deadline) throws InterruptedException {
        long left = deadline.nanosLeft();
        return left > 0 && unread.tryAcquire(left, TimeUnit.NANOSECONDS);
    }

    /** For a judge that holds no thread. The listener must not block, and may be told of one change twice. */
    public void tell(@Nullable Runnable listener) {
        this.listener = listener;
    }

    /** With no lock held, or the thread that it wakes would have to wait for that. */
    void announce() {
        if (unread.availablePermits() == 0) {
            unread.release();
            Runnable told = listener;
            if (told != null) {
                told.run();
            }
        }
    }
}
