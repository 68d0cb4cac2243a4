package io.github.throwmatcher.internal.core;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A hook's hold on one piece of background work, from the moment that is handed over until it ends. The call or the
 * watched test that started the work is its <em>owner</em>.
 *
 * <p>A hook cannot miscount with it. Every method is safe on any thread and at any time, a hold ends only once, and
 * where nobody is watching the hook gets {@link #NONE}, which takes the same calls.
 */
public final class TrackedWork {

    /** Work that has no owner. Entering it makes the thread work for nobody, and all else does nothing. */
    public static final TrackedWork NONE = new TrackedWork(new WorkState(null, "nobody's work", false));

    private final WorkState work;

    private final AtomicBoolean hasEnded = new AtomicBoolean();

    TrackedWork(WorkState work) {
        this.work = work;
    }

    /** Whether the current thread works for a call or a watched test. A hook does nothing at all where it does not. */
    public static boolean threadHasOwner() {
        return CurrentCapture.get() != null;
    }

    /** Work of the current thread's owner, which waits for it from now on. The name's {@code toString()} goes into reports. */
    public static TrackedWork start(Object name) {
        Capture owner = CurrentCapture.get();
        return owner == null ? NONE : owner.start(name);
    }

    /** As {@link #start}, but nobody waits for it, and what it fails with is published at once. */
    public static TrackedWork unawaited(Object name) {
        Capture owner = CurrentCapture.get();
        return owner == null ? NONE : owner.unawaited(name);
    }

    /** Fails the work that the current thread is running. Returns false if it is running none. */
    public static boolean failRunning(Throwable exception) {
        WorkState running = Scope.innermost().work;
        if (running != null) {
            running.fail(exception, Fate.UNCAUGHT, null);
        }
        return running != null;
    }

    /** The id of the work that the current thread is running, as in {@link Raised#workId}, or null if it is running none. */
    public static @Nullable Object idOfRunning() {
        WorkState running = Scope.innermost().work;
        return running == null ? null : running.id;
    }

    /** Whether the owner is still there to hear of this work. */
    public boolean isFollowed() {
        return owner() != null;
    }

    /** Whether its exceptions only serve to explain a failed test, so that no hook may become noticeable for it. */
    public boolean isOnlyListenedTo() {
        Capture owner = owner();
        return owner != null && owner.isOnlyListening();
    }

    /** Whether both are followed, for one and the same call or test. */
    public boolean sharesOwnerWith(TrackedWork other) {
        Capture owner = owner();
        return owner != null && owner.equals(other.owner());
    }

    /** More work for the same owner. */
    public TrackedWork fork(Object name) {
        Capture owner = owner();
        return owner == null ? NONE : owner.start(name);
    }

    /** A second hold on the same work, which ends when all its holds have. */
    public TrackedWork part() {
        work.holds.incrementAndGet();
        return new TrackedWork(work);
    }

    /** Until the scope is closed, the current thread runs this work, and what it starts has the same owner. */
    public Scope enter() {
        return Scope.enter(work.capture, work, null, true);
    }

    /** As {@link #enter()}, with a subject for {@link Scope#find}. */
    public Scope enter(Object subject) {
        return Scope.enter(work.capture, work, subject, true);
    }

    /** Until the scope is closed, the thread works for this work's owner, although it is not running this work. */
    public Scope enterOwner(Object subject) {
        return Scope.enter(work.capture, null, subject, true);
    }

    /** Whether the current thread works for this work's owner. It holds even while an assertion hands the work on to its test. */
    public boolean sharesOwnerWithThread() {
        return isFollowed()
                && (Objects.equals(work.capture, Scope.innermost().capture)
                        || Objects.equals(owner(), CurrentCapture.get()));
    }

    /** Runs the code in this work's scope. That neither fails nor ends the work. */
    public void run(Runnable code) {
        try (Scope scope = enter()) {
            code.run();
        }
    }

    /** Runs the code as the last step of this hold, and fails the work with what that throws. The exception goes on. */
    public void runAndEnd(Runnable code) {
        try {
            run(code);
        } catch (Throwable failure) {
            failHereOnly(failure);
            throw failure;
        } finally {
            end();
        }
    }

    /** Notes a thread that runs the work without entering it, so that a timeout's report can name that thread. */
    public void runsOn(Thread thread) {
        work.runsOn(thread);
    }

    /**
     * The exception is published when the work ends, so that the application's own handlers have run by then, or at once
     * after that. One exception may pass several hooks, and counts once.
     */
    public void fail(Throwable exception) {
        work.fail(exception, Fate.UNCAUGHT, null);
    }

    /** As {@link #fail}, for an exception that may be thrown on, into other work that this thread is inside. */
    public void failHereOnly(Throwable exception) {
        fail(exception);
        for (Scope scope = isFollowed() ? Scope.innermost() : null; scope != null; scope = scope.outer()) {
            WorkState around = scope.work;
            if (around != null && !around.equals(work)) {
                around.ignore(exception);
            }
        }
    }

    /**
     * As {@link #fail}, for an exception that went into a future, where the application may still recover from it.
     *
     * @param reads tells who has looked at that future; null where that cannot be known
     */
    public void failInFuture(Throwable exception, @Nullable FutureReads reads) {
        work.fail(exception, Fate.IN_FUTURE, reads);
    }

    /** The work ran on its caller's thread after all, and the caller got its exception. */
    public void forgive() {
        work.forgive();
    }

    /** Publishes an exception now, while the work goes on. {@link CountingPolicy} says what each fate counts for. */
    public void raise(Throwable exception, Fate fate) {
        work.publish(work.sighting(exception, fate, null));
    }

    /** Lets go of this hold. A second call does nothing. */
    public void end() {
        if (hasEnded.compareAndSet(false, true) && work.holds.decrementAndGet() == 0) {
            work.end();
        }
    }

    /** Ends the work whoever else holds it, since the rest will never run or is not to be waited for. */
    public void abandon() {
        work.end();
    }

    /** The review runs each time that the owner is about to wait, until it returns false. It may end the work. */
    public void beforeWaiting(BooleanSupplier review) {
        if (work.capture != null) {
            work.capture.review(work, review);
        }
    }

    /** Returns false, and the clean-up will not run, if the owner has ended or has one under this key already. */
    public boolean whenOwnerEnds(Object key, Runnable cleanUp) {
        return work.capture != null && work.capture.resources().onClose(key, cleanUp);
    }

    /** What this work raises is out of sight, so its owner must not pass on silence. */
    public void cannotFollow(BlindSpot reason) {
        if (work.capture != null) {
            DebugLog.blindSpot(reason);
            work.capture.cannotFollow(reason);
        }
    }

    /** Leaves a hint for the report, should the owner find that nothing was thrown. */
    public void hint(String text) {
        Capture owner = owner();
        if (owner != null) {
            owner.hint(text);
        }
    }

    public Object name() {
        return work.name;
    }

    /** Returns null once the owner has ended. This is for the core; a hook has no need of it. */
    public @Nullable Capture owner() {
        return work.capture == null ? null : work.capture.ifOpen();
    }
}
