package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.FutureReads;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One failure in a future, and when somebody last looked at it. Futures that inherit it from one another share this, so a
 * handler anywhere on a chain answers for the whole chain. It belongs to the future and not to the exception, since a mock
 * throws one exception object into many futures.
 */
final class FutureFailure {

    /** Each failure, by the object that holds it: a future or, for a {@code CompletableFuture}, the result inside it. */
    private static final WeakIdentityMap<Object, FutureFailure> BY_HOLDER = new WeakIdentityMap<>();

    private static final int MOST_READERS = 8;

    /** The ids of the first few pieces of work that have read it. */
    private final CopyOnWriteArrayList<Object> readers = new CopyOnWriteArrayList<>();

    /** How many trackers had been opened at the latest read. */
    private volatile long readAt = -1;

    private volatile @Nullable FutureFailure source;

    private FutureFailure() {}

    static FutureFailure in(Object holder) {
        return BY_HOLDER.computeIfAbsent(holder, FutureFailure::new);
    }

    /** Another future has got this failure from the first. */
    void passOnTo(Object holder) {
        BY_HOLDER.put(holder, this);
    }

    /** The failure that the holder has, if any hook has noted one. */
    static @Nullable FutureFailure ifAny(@Nullable Object holder) {
        return holder == null ? null : BY_HOLDER.get(holder);
    }

    boolean hasBeenRead() {
        return readAt >= 0;
    }

    /** This is a copy that a bystander has made of another future's failure, so reading it reads that too. It may have been read already. */
    void takeOver(FutureFailure original) {
        source = original;
        original.readAt = Math.max(original.readAt, readAt);
    }

    void markRead() {
        readAt = ThreadTracker.opened();
        Object reader = TrackedWork.idOfRunning();
        if (reader != null && readers.size() < MOST_READERS) {
            readers.addIfAbsent(reader);
        }
        CombinedFutures.changed();
        FutureFailure original = source;
        if (original != null) {
            original.markRead();
        }
    }

    /**
     * The reads that count for one call or test. A stub may keep one failed future for many calls, and what an earlier call has read
     * says nothing about this one.
     */
    static FutureReads readsOf(Supplier<FutureFailure> failure, ThreadTracker tracker) {
        return new FutureReads() {
            @Override
            public boolean wasRead() {
                if (failure.get().readAt < tracker.number) {
                    tracker.combinedFutures.passOnReads();
                }
                return failure.get().readAt >= tracker.number || !tracker.stillSeesReads();
            }

            @Override
            public boolean wasReadBy(Object workId) {
                return failure.get().readers.contains(workId);
            }
        };
    }

    /** Fails the work with it, unless the same capture has this failure already. */
    void raise(Throwable exception, TrackedWork work, ThreadTracker tracker) {
        if (!(Wrappers.core(exception) instanceof CancellationException) && tracker.isFirstToRaise(this)) {
            CombinedFutures.changed();
            work.failInFuture(exception, readsOf(() -> this, tracker));
        }
    }

    /**
     * Fails the followed task that the thread is running. Of several rivals only one has to succeed, so their failures count
     * as read.
     */
    void raise(Throwable exception, TaskRun run) {
        Ticket ticket = run.ticket;
        raise(exception, ticket.work, ticket.tracker);
        if (ticket.work.name() instanceof HandOver name && name.hasRivals()) {
            markRead();
        }
    }

    /**
     * Decides whose failure it is, and fails that work. A future that a library keeps for itself is nobody's.
     *
     * @param isOfTask whether it is enough that a followed task is running, whatever code has failed the future
     */
    void raiseForOwner(Throwable exception, ThreadTracker tracker, boolean isOfTask) {
        TaskRun run = TaskRun.current();
        HandOver name = run != null && isOfTask
                ? null
                : WaitingRule.judge(Kind.FUTURE, tracker.application, TaskRun.currentName(), false);
        if (run != null && (isOfTask || name != null)) {
            raise(exception, run);
        } else if (name != null) {
            raise(exception, tracker.capture.unawaited(name), tracker);
        }
    }
}
