package io.github.throwmatcher.internal.support;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Wakes the one who judges a capture when something in it has changed. Most judges never wait, so the latch is made only then. */
public final class ChangeSignal {

    private volatile boolean changed;
    private volatile @Nullable CountDownLatch waiting;
    private volatile @Nullable Runnable listener;

    /** Call this before each look at the capture, so that any change from then on is signalled again. */
    public void reset() {
        changed = false;
    }

    /**
     * For one thread at a time. Returns false at the deadline, even if there are changes, so that work which never stops
     * still times out.
     */
    public boolean await(Deadline deadline) throws InterruptedException {
        long left = deadline.nanosLeft();
        CountDownLatch latch = new CountDownLatch(1);
        waiting = latch;
        if (changed) {
            latch.countDown();
        }
        return left > 0 && latch.await(left, TimeUnit.NANOSECONDS);
    }

    /** For a judge that holds no thread. The listener must not block, and may be told of one change twice. */
    public void tell(@Nullable Runnable newListener) {
        listener = newListener;
    }

    /** Call this with no lock held, or the thread that it wakes would have to wait for that. */
    public void signal() {
        if (!changed) {
            changed = true;
            CountDownLatch latch = waiting;
            if (latch != null) {
                latch.countDown();
            }
            Runnable told = listener;
            if (told != null) {
                told.run();
            }
        }
    }
}
