package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.support.collection.WeakIdentityMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Says whose each task in one pool is, so that the pool can hold the application's own objects. One object may be queued
 * many times, by several tests and by none, so each has a line with a place for every copy, in the order they will run.
 */
final class QueuedTasks {

    /** Weak, since a task that leaves the queue unnoticed must not be kept. */
    private final WeakIdentityMap<Runnable, Deque<Place>> lines = new WeakIdentityMap<>();

    /** One copy's place in the line. It is empty if nobody follows that copy. */
    static final class Place {

        private volatile @Nullable ExecutorTask task;
        private volatile boolean rejected;

        void markRejected() {
            rejected = true;
        }

        @Nullable
        ExecutorTask task() {
            return task;
        }
    }

    /** Returns null for a future that nobody follows. That is run once, so it needs no place. */
    @Nullable
    Place add(Runnable queued, @Nullable ExecutorTask followed) {
        if (followed == null
                && (queued instanceof Future || queued instanceof CompletableFuture.AsynchronousCompletionTask)) {
            return null;
        }
        Place place = new Place();
        place.task = followed;
        synchronized (this) {
            lines.computeIfAbsent(queued, () -> new ArrayDeque<>(1)).add(place);
        }

        return place;
    }

    /** For the copy that is about to run, or that has been taken from the queue. */
    synchronized @Nullable ExecutorTask takeFirst(@Nullable Object queued) {
        if (!(queued instanceof Runnable runnable)) {
            return null;
        }
        Deque<Place> line = lines.get(runnable);
        return line == null ? null : take(runnable, line.getFirst());
    }

    /** For a task that is offered again by the rejection handler that got it. */
    synchronized @Nullable ExecutorTask takeIfRejected(Runnable queued) {
        Deque<Place> line = lines.get(queued);
        return line != null && line.getLast().rejected ? take(queued, line.getLast()) : null;
    }

    /** Returns null also if the place has been taken already. */
    synchronized @Nullable ExecutorTask take(Runnable queued, Place place) {
        Deque<Place> line = lines.get(queued);
        if (line == null || !line.remove(place)) {
            return null;
        }
        if (line.isEmpty()) {
            lines.remove(queued);
        }
        ExecutorTask task = place.task;
        place.task = null;
        return task;
    }

    /** The task has left the queue, and will not run. */
    void drop(@Nullable Object queued) {
        ExecutorTask dropped = takeFirst(queued);
        if (dropped != null) {
            dropped.work().abandon();
        }
    }
}
