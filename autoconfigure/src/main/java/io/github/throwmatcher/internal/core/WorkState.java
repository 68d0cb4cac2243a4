package io.github.throwmatcher.internal.core;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What all the holds on one piece of work share. {@link TrackedWork} says what each step means. */
final class WorkState {

    private final @Nullable Capture capture;
    private final Object name;
    private final boolean awaited;
    private final @Nullable LateWork late;
    private int holds = 1;
    private final WorkFailures failures = new WorkFailures();
    private volatile @Nullable BooleanSupplier review;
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

    @Nullable
    Capture capture() {
        return capture;
    }

    Object name() {
        return name;
    }

    /** What a report gives as the source of this work's exceptions. */
    Object source() {
        return late != null ? late : name;
    }

    @Nullable
    LateWork late() {
        return late;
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

    void fail(Throwable exception, Fate fate, @Nullable BooleanSupplier wasRead) {
        if (capture == null || capture.ifOpen() == null) {
            return;
        }
        Raised raised = Raised.inBackground(exception, source(), fate).inFuture(wasRead);
        synchronized (this) {
            if (!failures.add(raised, !ended) || !ended) {
                return;
            }
        }
        publish(raised);
    }

    synchronized void ignore(Throwable exception) {
        if (capture != null) {
            failures.add(Raised.inBackground(exception, name, Fate.UNCAUGHT), false);
        }
    }

    synchronized void forgive() {
        failures.takeUnpublished();
    }

    void publishFailuresSoFar() {
        List<Raised> due;
        synchronized (this) {
            due = failures.takeUnpublished();
        }
        due.forEach(this::publish);
    }

    void publish(Raised raised) {
        if (capture != null) {
            DebugLog.raised(raised);
            capture.raise(raised);
        }
    }

    synchronized void addHold() {
        holds++;
    }

    void releaseHold() {
        if (wasLastHold()) {
            end();
        }
    }

    private synchronized boolean wasLastHold() {
        return --holds == 0;
    }

    void end() {
        List<Raised> due;
        synchronized (this) {
            if (ended || capture == null) {
                return;
            }
            ended = true;
            due = failures.takeUnpublished();
        }
        due.forEach(DebugLog::raised);
        DebugLog.work("ended", name);
        capture.finish(this, due);
    }

    void reviewWith(BooleanSupplier check) {
        if (capture != null) {
            review = check;
            capture.review(this);
        }
    }

    /** Returns whether the work wants to be reviewed again. */
    boolean review() {
        BooleanSupplier check = review;
        return check != null && check.getAsBoolean();
    }
}
