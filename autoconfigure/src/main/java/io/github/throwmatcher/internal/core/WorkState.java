package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What all the holds on one piece of work share. {@link TrackedWork} says what each step means. */
final class WorkState {

    final @Nullable Capture capture;
    final Object name;
    private final boolean awaited;
    final @Nullable LateWork late;
    /** How many hooks hold this work open. It ends when the last has let go. */
    final AtomicInteger holds = new AtomicInteger(1);
    /** Stands for this work in a {@link Raised}, which must not keep the work itself in memory. */
    final Object id = new Object();

    /** What the work has failed with. It is published at the work's end, when the application's own handlers have run. */
    private final List<Raised> unpublished = new ArrayList<>(0);

    /** The exception of other work that ran inside this one, and that is only passing through. */
    private WeakReference<@Nullable Throwable> ofInnerWork = new WeakReference<>(null);

    private volatile @Nullable String thread;
    private volatile @Nullable String lastThread;
    private volatile boolean startedLateWork;
    private volatile boolean ended;

    WorkState(@Nullable Capture capture, Object name, boolean awaited) {
        this.capture = capture;
        this.name = name;
        this.awaited = awaited;
        this.ended = !awaited;
        this.late = capture != null && capture.isOvertaken() ? new LateWork(name) : null;
    }

    /** A sighting in this work, on the current thread. */
    Raised sighting(Throwable exception, Fate fate, @Nullable FutureReads reads) {
        String onThread = Raised.nameOf(Thread.currentThread());
        return new Raised(exception, Origin.BACKGROUND, late != null ? late : name, onThread, fate, reads, id);
    }

    void noteLateStart() {
        startedLateWork = true;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Returns false if the work was known to be on that thread already. */
    boolean runsOn(Thread running) {
        String named = awaited ? Raised.nameOf(running) : null;
        if (named == null || named.equals(thread)) {
            return false;
        }
        lastThread = named;
        thread = named;
        return true;
    }

    void leaves(Thread running) {
        if (Raised.nameOf(running).equals(thread)) {
            thread = null;
        }
    }

    UnfinishedWork describe() {
        String running = thread;
        return new UnfinishedWork(name, running != null ? running : lastThread, running != null, startedLateWork);
    }

    void fail(Throwable exception, Fate fate, @Nullable FutureReads reads) {
        if (capture == null || capture.ifOpen() == null) {
            return;
        }
        Raised raised = sighting(exception, fate, reads);
        synchronized (this) {
            if (ofInnerWork.refersTo(raised.core())) {
                return;
            }
            if (!ended) {
                unpublished.add(raised);
                return;
            }
        }
        publish(raised);
    }

    synchronized void ignore(Throwable exception) {
        ofInnerWork = new WeakReference<>(Wrappers.core(exception));
    }

    synchronized void forgive() {
        unpublished.clear();
    }

    void publishFailuresSoFar() {
        takeUnpublished().forEach(this::publish);
    }

    void publish(Raised raised) {
        if (capture != null) {
            DebugLog.raised(raised);
            capture.raise(raised);
        }
    }

    void end() {
        List<Raised> due;
        synchronized (this) {
            if (ended || capture == null) {
                return;
            }
            ended = true;
            due = takeUnpublished();
        }
        due.forEach(DebugLog::raised);
        DebugLog.work("ended", name);
        capture.finish(this, due);
    }

    private synchronized List<Raised> takeUnpublished() {
        List<Raised> due = List.copyOf(unpublished);
        unpublished.clear();
        return due;
    }
}
