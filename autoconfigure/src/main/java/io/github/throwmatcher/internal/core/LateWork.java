package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.Nullable;

/**
 * The source of an exception in work that was started after its test had ended, while other tests ran. It may be one
 * more step of that test's. But a test may also have been the first to use a queue, and so have started the worker that
 * now serves every other test. The difference shows later: a step ends, and a worker does not.
 */
public final class LateWork {

    private final Object name;
    private volatile @Nullable WorkState starter;

    /** The work that the current thread is running has started this one. */
    LateWork(Object name) {
        this.name = name;
        WorkState running = Scope.innermost().work;
        this.starter = running;
        if (running != null) {
            running.noteLateStart();
        }
        forgetStartersThatEnded(running == null ? null : running.late);
    }

    /** Whether what has started this work, directly or through other late work, is still going. */
    public boolean mayBeOfWorker() {
        forgetStartersThatEnded(this);
        return starter != null;
    }

    @Override
    public String toString() {
        return name.toString();
    }

    /** This also keeps a task that starts its successor for ever from leaving an endless chain. */
    private static void forgetStartersThatEnded(@Nullable LateWork work) {
        if (work != null) {
            WorkState nearest = work.starter;
            while (nearest != null && nearest.hasEnded()) {
                LateWork itsOwn = nearest.late;
                nearest = itsOwn == null ? null : itsOwn.starter;
            }
            work.starter = nearest;
        }
    }
}
