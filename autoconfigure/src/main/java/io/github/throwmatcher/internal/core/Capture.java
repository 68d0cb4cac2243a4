package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.ChangeSignal;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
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

    private static final int MOST_HINTS = 10;

    private final ChangeSignal changes = new ChangeSignal();
    private final @Nullable Capture enclosing;
    private final @Nullable Capture parent;
    private final boolean ofTest;
    private final boolean isOnlyListening;
    private final Resources resources;
    private final Thread thread = Thread.currentThread();
    private final ThrowRecord record = new ThrowRecord();
    private final Set<WorkState> unfinished = new LinkedHashSet<>();
    /** The work that is asked again, each time that the owner is about to wait, whether it has to be waited for. */
    private final Map<WorkState, BooleanSupplier> toReview = new LinkedHashMap<>();

    private final Set<String> hints = new LinkedHashSet<>();

    /** The throws that have had a new sighting since the judge last looked. */
    private final Set<Throw> unjudged = new LinkedHashSet<>();

    private @Nullable BiConsumer<Throw, Raised> listener;
    private @Nullable Outcome outcome;
    private @Nullable BlindSpot blindSpot;

    private long followed;
    private volatile boolean closed;
    private volatile boolean overtaken;

    /** The throws that have had a sighting since the last look, and whether all the work has ended. */
    public record Progress(List<Throw> sighted, boolean finished) {}

    private Capture(
            @Nullable Capture enclosing, @Nullable BiConsumer<Throw, Raised> listener, boolean isOnlyListening) {
        this.isOnlyListening = isOnlyListening;
        this.enclosing = enclosing;
        this.parent = enclosing == null || enclosing.ofTest ? enclosing : enclosing.parent;
        this.ofTest = listener != null;
        this.listener = listener;
        this.resources = new Resources(parent == null ? null : parent.resources);
    }

    /** Opens the capture of a call that the current thread is about to make. */
    public static Capture ofCall() {
        return new Capture(CurrentCapture.get(), null, false);
    }

    /**
     * Opens the capture of a watched test, which has no judge. The listener is told of each sighting of an open throw, and
     * must not block.
     */
    public static Capture ofTest(BiConsumer<Throw, Raised> listener) {
        return new Capture(null, listener, false);
    }

    /** As {@link #ofTest}, for a test that is not watched. See {@link #isOnlyListening}. */
    public static Capture listeningTo(BiConsumer<Throw, Raised> listener) {
        return new Capture(null, listener, true);
    }

    /** A capture that is part of no call and no test, so that nothing is passed on from it. */
    public static Capture standalone() {
        return new Capture(null, null, false);
    }

    public boolean isOfTest() {
        return ofTest;
    }

    /** Whether it only keeps a test's exceptions, to explain a failure. No verdict rests on it, so no hook may become noticeable for it. */
    public boolean isOnlyListening() {
        return isOnlyListening;
    }

    /** The current thread's test has expected this exception by other means than a call, so no sighting of it is a finding. */
    public static void expectedByTheTest(Throwable exception) {
        Capture test = CurrentCapture.get();
        if (test != null && test.ofTest) {
            test.record.answerFor(Raised.byCall(exception)).endsInAssertion();
        }
    }

    /** The thread that makes the call, or runs the test. */
    public Thread thread() {
        return thread;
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

    public Resources resources() {
        return resources;
    }

    public ThrowRecord record() {
        return record;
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

    public synchronized @Nullable BlindSpot blindSpot() {
        return blindSpot;
    }

    /** What hooks have noticed that may explain why nothing was thrown. Only the first few are kept. */
    public synchronized List<String> hints() {
        return List.copyOf(hints);
    }

    synchronized void hint(String text) {
        if (hints.size() < MOST_HINTS) {
            hints.add(text);
        }
    }

    public synchronized @Nullable Outcome outcome() {
        return outcome;
    }

    /** Returns what has changed since the last look. Work that asked to be reviewed before it is waited for may end here. */
    public Progress takeProgress() {
        List<BooleanSupplier> over =
                dueForReview().stream().filter(review -> !review.getAsBoolean()).toList();
        synchronized (this) {
            over.forEach(toReview.values()::remove);
            Progress progress = new Progress(List.copyOf(unjudged), unfinished.isEmpty());
            unjudged.clear();
            return progress;
        }
    }

    /** Whether all the work has ended. This is for a capture that has no judge, and any later change is signalled again. */
    public boolean workHasEnded() {
        changes.reset();
        return takeProgress().finished();
    }

    /** Waits until {@link #workHasEnded}. Returns false at the deadline. */
    public boolean awaitEndOfWork(Deadline deadline) throws InterruptedException {
        while (!workHasEnded()) {
            if (!changes.await(deadline)) {
                return false;
            }
        }
        return true;
    }

    public synchronized List<UnfinishedWork> unfinished() {
        return unfinished.stream().map(WorkState::describe).toList();
    }

    /** Nobody is going to wait any longer, so what unfinished work has failed with is published without its end. */
    public void publishFailuresSoFar() {
        List<WorkState> running;
        synchronized (this) {
            running = List.copyOf(unfinished);
        }
        running.forEach(WorkState::publishFailuresSoFar);
    }

    /** How many pieces of work have been waited for. */
    public synchronized long followed() {
        return followed;
    }

    /** Gives up an open throw, which becomes the test's around this call, if there is one. */
    public void passOn(Throw entry) {
        List<Raised> sightings = entry.sightings();
        record.answer(entry);
        if (parent != null) {
            sightings.forEach(parent::raise);
        }
    }

    public void close() {
        close(entry -> false);
    }

    /** The parent gets all that is left: the unfinished work, and the throws that the verdict has not answered for. */
    public void close(Predicate<Throw> isAnswered) {
        List<WorkState> left;
        synchronized (this) {
            closed = true;
            left = List.copyOf(unfinished);
            if (parent != null) {
                for (Throw entry : record.open().stream().filter(isAnswered).toList()) {
                    List<Throw> inTest = entry.sightings().stream()
                            .map(parent.record::answerFor)
                            .toList();
                    inTest.forEach(Throw::endsInAssertion);
                    record.answer(entry);
                }
                left.forEach(parent::adopt);
                toReview.forEach(parent::review);
            }
            record.open().forEach(this::passOn);
            unfinished.clear();
            toReview.clear();
            unjudged.clear();
            outcome = null;
            listener = null;
        }
        changes.tell(null);
        resources.close(!left.isEmpty());
        if (parent() == null) {
            left.forEach(WorkState::forgive);
        }
    }

    synchronized void review(WorkState work, BooleanSupplier review) {
        if (!closed) {
            toReview.put(work, review);
        } else if (parent != null) {
            parent.review(work, review);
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
                changed |= unfinished.isEmpty()
                        || (outcome == null && !ofTest); // The result may have been waiting for this work.
            }
        }
        if (changed) {
            changes.signal();
        }
    }

    /** Files the sighting. Returns whether there is news for a judge. */
    private synchronized boolean store(Raised raised) {
        if (closed) {
            if (parent != null) {
                parent.raise(raised);
            }
            return false;
        }
        if (raised.isFinal() || raised.fate() == Fate.LOGGED) {
            Unowned.ruleOut(raised.exception());
        }
        Throw entry = record.add(raised);
        if (entry.isAnswered()) {
            return false;
        }
        if (listener != null) {
            listener.accept(entry, raised);
            return false;
        }
        unjudged.add(entry);
        return true;
    }

    private synchronized boolean add(WorkState work) {
        if (closed) {
            return false;
        }
        followed++;
        unfinished.add(work);
        return true;
    }

    private synchronized void adopt(WorkState work) {
        if (!closed) {
            unfinished.add(work);
        }
    }

    private synchronized List<BooleanSupplier> dueForReview() {
        return List.copyOf(toReview.values());
    }
}
