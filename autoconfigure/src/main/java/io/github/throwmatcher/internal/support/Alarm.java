package io.github.throwmatcher.internal.support;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs an action at a deadline, on a thread of our own. */
public final class Alarm {
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(1, OwnThreads::create);

    static {
        CLOCK.setRemoveOnCancelPolicy(true);
        CLOCK.setKeepAliveTime(1, TimeUnit.MINUTES);
        CLOCK.allowCoreThreadTimeOut(true);
    }

    private final Future<?> ringing;

    private Alarm(Future<?> ringing) {
        this.ringing = ringing;
    }

    /** The action gets a thread to itself, so that it cannot hold up other alarms. */
    public static Alarm set(Deadline deadline, Runnable action) {
        return new Alarm(CLOCK.schedule(() -> OwnThreads.execute(action), deadline.nanosLeft(), TimeUnit.NANOSECONDS));
    }

    public void cancel() {
        ringing.cancel(false);
    }
}
