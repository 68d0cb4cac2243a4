package io.github.throwmatcher.internal.thread.ticket;

import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.thread.handover.WaitingRule;
import org.jspecify.annotations.Nullable;

/**
 * An executor bean's notice that the task which it is about to hand to the JDK is one of its own. That task is followed
 * under the bean's name, even if a library gave it to the bean.
 */
public final class BeanHandOver {

    private static final ThreadLocal<@Nullable BeanHandOver> PENDING = new ThreadLocal<>();

    private final ThreadTracker tracker;
    private final @Nullable String noun;
    private volatile TrackedWork work = TrackedWork.NONE;

    private BeanHandOver(ThreadTracker tracker, @Nullable String noun) {
        this.tracker = tracker;
        this.noun = noun;
    }

    /**
     * Returns null if the thread's owner does not follow threads. Then the bean has to follow the task itself, and a
     * watched test around the owner that does follow threads will not count it a second time.
     */
    public static @Nullable BeanHandOver announce(String noun) {
        ThreadTracker tracker = ThreadTracker.current();
        if (tracker == null) {
            return null;
        }
        boolean isOwners = tracker.capture().equals(CurrentCapture.get());
        BeanHandOver notice = new BeanHandOver(tracker, isOwners ? noun : null);
        PENDING.set(notice);
        return isOwners ? notice : null;
    }

    /** For an exception that the bean's decorator may swallow. */
    public void fail(Throwable exception) {
        work.fail(exception);
    }

    /** Uses up the thread's notice, if it has one for this tracker. */
    public static @Nullable BeanHandOver take(ThreadTracker tracker) {
        BeanHandOver notice = PENDING.get();
        if (notice == null) {
            return null;
        }
        PENDING.set(null);
        return notice.tracker.equals(tracker) ? notice : null;
    }

    /** Null where the bean follows the task itself. */
    @Nullable
    TrackedWork start() {
        if (noun == null) {
            return null;
        }
        work = tracker.capture().start(WaitingRule.name(noun, tracker.packages(), TaskRun.currentName()));
        return work;
    }
}
