package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Appending;
import io.github.throwmatcher.internal.support.ChangeSignal;
import io.github.throwmatcher.internal.support.SmallSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The record of one assertion's call, or of one watched test: the work that it has started, the exceptions that were
 * raised, and what could not be seen. Work carries its capture to the thread that runs it, which is why no other test's
 * exception can get in.
 *
 * <p>A closed capture takes nothing more, and keeps nothing of the application's. If its call was made in a watched
 * test, that test's capture is its <em>parent</em>, and gets the unfinished work and whatever is raised later.
 */
public final class Capture {

    private final ChangeSignal changes = new ChangeSignal();
    private final @Nullable Capture enclosing;
    private final @Nullable Capture parent;
    private final boolean ofTest;
    private final Resources resources;
    private SmallSet<WorkState> unfinished = SmallSet.empty();
    private SmallSet<WorkState> toReview = SmallSet.empty();
    private List<Raised> unjudged = List.of();
    private @Nullable Consumer<Raised> listener;
    private @Nullable Predicate<Raised> answered;
    private @Nullable Outcome outcome;
    private @Nullable BlindSpot blindSpot;
    private @Nullable BlindSpot blindSpotInFutures;
    private @Nullable Object context;
    private long followed;
    private volatile boolean closed;
    private volatile boolean overtaken;

    /** The exceptions raised since the last look, and whether all the work has ended. */
    public record Progress(List<Raised> raised, boolean finished) {}

    private Capture(@Nullable Capture enclosing, @Nullable Consumer<Raised> listener) {
        this.enclosing = enclosing;
        this.parent = enclosing == null || enclosing.ofTest ? enclosing : enclosing.parent;
        this.ofTest = listener != null;
        this.listener = listener;
        this.resources = new Resources(parent == null ? null : parent.resources);
    }

    /** For a call that the current thread is about to make. */
    public static Capture ofCall() {
        return new Capture(CurrentCapture.get(), null);
    }

    /** For a test. Its exceptions are not kept, but go straight to the listener, which must not block. */
    public static Capture ofTest(Consumer<Raised> listener) {
        return new Capture(null, listener);
    }

    /** A capture that is part of no call and no test, so that nothing is passed on from it. */
    public static Capture standalone() {
        return new Capture(null, null);
    }

    public boolean isOfTest() {
        return ofTest;
    }

    /** The watched test in which the call was made, while that is open. */
    public @Nullable Capture parent() {
        return parent == null ? null : parent.ifOpen();
    }

    /** The call or the test that the thread was working for when this call was made. */
    public @Nullable Capture enclosing() {
        return enclosing;
    }

    /** This capture's test has ended, and others are running. What its work starts from now on is {@link LateWork}. */
    public void markOvertaken() {
        overtaken = true;
    }

    boolean isOvertaken() {
        return overtaken;
    }

    /** This capture or, once it is closed, its parent. */
    public @Nullable Capture ifOpen() {
        return closed ? parent() : this;
    }

    /** Whether this capture's call was made by the other's call, or by its work. */
    public boolean isInside(Capture other) {
        return enclosing != null && (enclosing.equals(other) || enclosing.isInside(other));
    }

    /** The hooks of the application context that the call or the test belongs to. The capture only keeps them, while it is open. */
    public @Nullable Object context() {
        return context;
    }

    public void belongTo(Object hooksOfContext) {
        context = hooksOfContext;
    }

    public Resources resources() {
        return resources;
    }

    /** Signals each change that could decide the verdict: an outcome, an exception, or the end of the work. */
    public ChangeSignal changes() {
        return changes;
    }

    /** Waits for a piece of work from now on. Call it before the work is handed to any thread. */
    public TrackedWork start(Object name) {
        WorkState work = new WorkState(this, name, true);
        if (!add(work)) {
            return parent == null ? unawaited(name) : parent.start(name);
        }
        DebugLog.work("started", name);
        return new TrackedWork(work);
    }

    /** Work that is not waited for. What it raises counts if it comes before the verdict. */
    public TrackedWork unawaited(Object name) {
        return new TrackedWork(new WorkState(this, name, false));
    }

    public void raise(Raised raised) {
        if (store(raised)) {
            changes.signal();
        }
    }

    /** Records how the call's result has ended. Only the first outcome counts. */
    public void settle(Outcome ending) {
        synchronized (this) {
            if (outcome != null || closed) {
                return;
            }
            outcome = ending;
        }
        changes.signal();
    }

    /** Some of the work is out of sight, so silence no longer proves that nothing was thrown. */
    public synchronized void cannotFollow(BlindSpot work) {
        blindSpot = work;
        if (parent != null) {
            parent.cannotFollow(work);
        }
    }

    /** The work is followed, but an exception that it leaves in its future is out of sight. */
    synchronized void cannotSeeInto(BlindSpot future) {
        blindSpotInFutures = future;
    }

    public synchronized @Nullable BlindSpot blindSpot(boolean futuresCount) {
        return blindSpot == null && futuresCount ? blindSpotInFutures : blindSpot;
    }

    public synchronized @Nullable Outcome outcome() {
        return outcome;
    }

    /** Each exception is handed over once. Work that asked to be reviewed before it is waited for may end here. */
    public Progress takeProgress() {
        for (WorkState work : dueForReview()) {
            if (!work.review()) {
                stopReviewing(work);
            }
        }
        synchronized (this) {
            Progress progress = new Progress(unjudged, unfinished.isEmpty());
            unjudged = List.of();
            return progress;
        }
    }

    public synchronized List<UnfinishedWork> unfinished() {
        return unfinished.isEmpty()
                ? List.of()
                : unfinished.toList().stream().map(WorkState::describe).toList();
    }

    /** Nobody is going to wait any longer, so what unfinished work has failed with is published without its end. */
    public void publishFailuresSoFar() {
        List<WorkState> running;
        synchronized (this) {
            running = unfinished.toList();
        }
        running.forEach(WorkState::publishFailuresSoFar);
    }

    /** How many pieces of work have been waited for. */
    public synchronized long followed() {
        return followed;
    }

    /** The parent gets what is left, except for the exceptions that the predicate accepts, now or later. */
    public void close(@Nullable Predicate<Raised> answeredByVerdict) {
        List<WorkState> left;
        synchronized (this) {
            closed = true;
            answered = answeredByVerdict;
            left = unfinished.toList();
            if (parent != null) {
                unjudged.forEach(this::raise);
                left.forEach(parent::adopt);
                toReview.toList().forEach(parent::review);
            }
            unfinished = SmallSet.empty();
            toReview = SmallSet.empty();
            unjudged = List.of();
            outcome = null;
            listener = null;
            context = null;
        }
        changes.tell(null);
        resources.close(!left.isEmpty());
        if (!left.isEmpty() && parent() == null) {
            left.forEach(WorkState::forgive);
        }
    }

    synchronized void review(WorkState work) {
        if (!closed) {
            toReview = toReview.with(work);
        } else if (parent != null) {
            parent.review(work);
        }
    }

    /** The exceptions and the end are one step, so that no judge sees the end without them. */
    void finish(WorkState work, Collection<Raised> failures) {
        boolean changed = false;
        synchronized (this) {
            for (Raised failure : failures) {
                changed |= store(failure);
            }
            if (closed && parent != null) {
                parent.finish(work, List.of());
            } else if (unfinished.remove(work)) {
                toReview.remove(work);
                changed |= unfinished.isEmpty();
            }
        }
        if (changed) {
            changes.signal();
        }
    }

    /** Stores the exception for the judge. Returns false if it went to the test instead, or was dropped. */
    private synchronized boolean store(Raised raised) {
        if (closed) {
            if (parent != null && (answered == null || !answered.test(raised))) {
                parent.raise(raised);
            }
            return false;
        }
        if (raised.fate() != Fate.WARNED && !CountingPolicy.isRecoverable(raised)) {
            AccountedFor.add(raised.exception());
        }
        if (listener != null) {
            listener.accept(raised);
            return false;
        }
        unjudged = Appending.to(unjudged, raised);
        return true;
    }

    private synchronized boolean add(WorkState work) {
        if (closed) {
            return false;
        }
        followed++;
        unfinished = unfinished.with(work);
        return true;
    }

    private synchronized void adopt(WorkState work) {
        if (!closed) {
            unfinished = unfinished.with(work);
        }
    }

    private synchronized List<WorkState> dueForReview() {
        return toReview.toList();
    }

    private synchronized void stopReviewing(WorkState work) {
        toReview.remove(work);
    }
}
