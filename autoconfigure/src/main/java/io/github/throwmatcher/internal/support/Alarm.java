package io.github.throwmatcher.internal.support;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action at a deadline. Nearly every alarm is cancelled microseconds after it is set. A scheduled executor
 * would wake its thread for each; this clock wakes only for an alarm that is due before it meant to wake anyway.
 */
public final class Alarm {

    private static final Set<Alarm> PENDING = new HashSet<>();
    private static @Nullable Deadline nextWaking;

    private final Deadline deadline;
    private final Runnable action;

    private Alarm(Deadline deadline, Runnable action) {
        this.deadline = deadline;
        this.action = action;
    }

    public static Alarm set(Deadline deadline, Runnable action) {
        Alarm alarm = new Alarm(deadline, action);
        synchronized (PENDING) {
            PENDING.add(alarm);
            if (nextWaking == null) {
                nextWaking = deadline;
                OwnThreads.execute(Alarm::keepTime);
            } else if (deadline.isBefore(nextWaking)) {
                nextWaking = deadline;
                PENDING.notifyAll();
            }
        }
        return alarm;
    }

    public void cancel() {
        synchronized (PENDING) {
            PENDING.remove(this);
        }
    }

    private static void keepTime() {
        synchronized (PENDING) {
            while (nextWaking != null) {
                try {
                    TimeUnit.NANOSECONDS.timedWait(PENDING, nextWaking.nanosLeft());
                } catch (InterruptedException ignored) {
                    // Other assertions depend on this clock, so it goes on.
                }
                if (nextWaking.nanosLeft() <= 0) {
                    nextWaking = ringThoseDue();
                }
            }
        }
    }

    private static @Nullable Deadline ringThoseDue() {
        Deadline earliest = null;
        for (Alarm alarm : List.copyOf(PENDING)) {
            if (alarm.deadline.nanosLeft() <= 0) {
                PENDING.remove(alarm);
                OwnThreads.execute(alarm.action);
            } else if (earliest == null || alarm.deadline.isBefore(earliest)) {
                earliest = alarm.deadline;
            }
        }
        return earliest;
    }
}
