package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.springframework.test.util.ReflectionTestUtils;

/**
 * Work that is still running when the call that started it returns. It waits at a latch, which opens when the assertion
 * or the watched test that it belongs to begins to wait for its work, or ends.
 */
public final class Late {

    private static final Set<Thread.State> NOT_PARKED = Set.of(Thread.State.RUNNABLE, Thread.State.BLOCKED);

    private Late() {}

    /** On the thread that made it, as when a full pool lets the caller run it, the task cannot wait and does not. */
    public static Runnable run(Runnable task) {
        Thread caller = Thread.currentThread();
        TrackedWork whereMade = TrackedWork.unawaited("a late task");
        return () -> {
            if (!caller.equals(Thread.currentThread())) {
                awaitOwnerOf(TrackedWork.threadHasOwner() ? TrackedWork.unawaited("a late task") : whereMade);
            }
            task.run();
        };
    }

    public static Runnable failing(String message) {
        return run(Worker.failing(message));
    }

    /** Runs when it is the only unfinished work of its owner, so that the others' exceptions come before its own. */
    public static Runnable afterOthers(Runnable task) {
        return () -> {
            TrackedWork work = TrackedWork.unawaited("a late task");
            awaitOwnerOf(work);
            // An owner is woken by the end of all its work, and not by that of one piece.
            yieldWhile(() -> {
                Capture owner = work.owner();
                return owner != null && owner.unfinished().size() > 1;
            });
            task.run();
        };
    }

    /** For a call that itself waits for the task, as with {@code join()}. The task runs once the caller is parked there. */
    public static Runnable onceJoined(Runnable task) {
        Thread caller = Thread.currentThread();
        return () -> {
            yieldWhile(() -> !caller.equals(Thread.currentThread()) && NOT_PARKED.contains(caller.getState()));
            task.run();
        };
    }

    /** For code that is running as part of the work already. */
    public static void awaitOwner() {
        awaitOwnerOf(TrackedWork.unawaited("a late task"));
    }

    /** Ends only with an interrupt. */
    public static void never() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException interrupt) {
            throw new IllegalStateException(interrupt);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private static void yieldWhile(BooleanSupplier condition) {
        while (condition.getAsBoolean()) {
            Thread.yield();
        }
    }

    private static void awaitOwnerOf(TrackedWork work) {
        CountDownLatch waiting = new CountDownLatch(1);
        Capture owner = work.owner();
        // Nobody ever waits for the capture of a batch that has several senders.
        if (owner != null
                && !owner.isOnlyListening()
                && ActiveTests.captures().anyMatch(owner::equals)
                && work.whenOwnerEnds(waiting, waiting::countDown)) {
            // The test takes over what an assertion leaves running, and may be the first to wait.
            for (Capture waiter = owner; waiter != null; waiter = waiter.parent()) {
                waiter.unawaited("a late task").beforeWaiting(() -> {
                    waiting.countDown();
                    return false;
                });
                ReflectionTestUtils.invokeMethod(waiter.changes(), "signal"); // It may be waiting already.
            }
            // A test that is only listened to takes the work over as well, and never waits.
            Capture test = owner.parent();
            if (test != null && test.isOnlyListening()) {
                yieldWhile(() -> waiting.getCount() > 0 && owner.equals(owner.ifOpen()));
            } else {
                Gate.await(waiting);
            }
        }
    }
}
