package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The events in one {@code publishOn}'s queue that do not belong to the owner of the task which is handling them. */
final class EventQueue {

    private final IdentityHashMap<Object, Deque<TrackedWork>> waiting = new IdentityHashMap<>(2);
    private @Nullable ThreadTracker ownerOfTask;
    private @Nullable Handling handling;

    private record Handling(TrackedWork work, Scope scope) {}

    synchronized void scheduledBy(@Nullable ThreadTracker tracker, Object subscriber) {
        if (!hasTask(subscriber)) {
            ownerOfTask = tracker;
        }
    }

    /** Where there is no task, the event starts one, and that is followed like any other. */
    synchronized void add(Object event, @Nullable ThreadTracker emitter, Object subscriber) {
        if (!Objects.equals(emitter, ownerOfTask)
                && hasTask(subscriber)
                && !hasEnded(subscriber)
                && !PrivateField.read(subscriber, "outputFused", Boolean.class)) {
            waiting.computeIfAbsent(event, first -> new ArrayDeque<>(1)).add(workOf(emitter));
        }
    }

    /** Until the next event is taken, the task's thread works for whoever has emitted this one. */
    synchronized void handle(@Nullable Object event) {
        endHandling();
        Deque<TrackedWork> emissions = waiting.get(event);
        if (emissions != null) {
            TrackedWork work = emissions.remove();
            if (emissions.isEmpty()) {
                waiting.remove(event);
            }
            handling = new Handling(work, work.enter());
        }
    }

    /** With no further task due, the events that are left wait for a demand that may never come. */
    synchronized void taskEnded(Object subscriber, @Nullable Throwable thrown) {
        if (thrown != null && handling != null) {
            handling.work().failHereOnly(thrown);
        }
        endHandling();
        if (thrown != null || !hasTask(subscriber) || hasEnded(subscriber)) {
            dropEvents();
        }
    }

    synchronized void dropEvents() {
        waiting.values().forEach(emissions -> emissions.forEach(TrackedWork::end));
        waiting.clear();
    }

    private void endHandling() {
        if (handling != null) {
            handling.scope().close();
            handling.work().end();
            handling = null;
        }
    }

    private boolean hasTask(Object subscriber) {
        return PrivateField.read(subscriber, "wip", Integer.class) != 0;
    }

    private boolean hasEnded(Object subscriber) {
        return PrivateField.read(subscriber, "cancelled", Boolean.class)
                || PrivateField.read(subscriber, "done", Boolean.class);
    }

    private static TrackedWork workOf(@Nullable ThreadTracker emitter) {
        if (emitter == null) {
            return TrackedWork.NONE;
        }
        return Objects.requireNonNullElseGet(
                Tickets.startWork(Kind.POOL_TASK, emitter), () -> Tickets.unawaited(Kind.POOL_TASK, emitter));
    }
}
