package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Spring's notice that it is about to hand a task to the JDK. The hooks in the JDK then know what to call the task, and can follow it
 * even if a library has given it to Spring.
 */
final class AnnouncedTask {

    private final @Nullable String noun;
    private final @Nullable TrackedWork partOf;
    private final List<Consumer<TrackedWork>> whenStarted = new ArrayList<>(0);
    private volatile TrackedWork work = TrackedWork.NONE;
    private boolean taken;
    private boolean goesStraightToPool;

    private AnnouncedTask(@Nullable String noun, @Nullable TrackedWork partOf) {
        this.noun = noun;
        this.partOf = partOf;
    }

    /**
     * Announces the task that this thread is about to hand over.
     *
     * @param noun what reports call the task; null if it is followed only where the application has handed it over
     */
    static Scope enter(@Nullable String noun) {
        return Scope.about(Objects.requireNonNullElseGet(pending(), () -> new AnnouncedTask(noun, null)));
    }

    /** Announces the task that carries work which is counted already, such as an {@code @Async} method. */
    static Scope enterFor(TrackedWork carried) {
        return carried.enterOwner(new AnnouncedTask(null, carried));
    }

    /** The thread's notice, unless a hand-over has used it up. */
    static @Nullable AnnouncedTask pending() {
        AnnouncedTask notice = Scope.findInnermost(AnnouncedTask.class);
        return notice == null || notice.taken ? null : notice;
    }

    /** Uses up the thread's notice. */
    static @Nullable AnnouncedTask take() {
        AnnouncedTask notice = pending();
        if (notice != null) {
            notice.taken = true;
        }
        return notice;
    }

    /** Runs the action at the hand-over, if the task turns out to be followed. */
    void whenStarted(Consumer<TrackedWork> action) {
        whenStarted.add(action);
    }

    /** No library's code lies between Spring and the pool, so the next task is sure to be the announced one. */
    void goesStraightToPool() {
        goesStraightToPool = true;
    }

    /** Records an exception that a task decorator may be about to swallow. */
    void fail(Throwable exception) {
        work.fail(exception);
    }

    /** Counts the task. Returns null if it is not waited for. */
    @Nullable
    TrackedWork start(Kind kind, ThreadTracker tracker) {
        // Reading the stack is most of what a hand-over costs, and work that is counted already has its name.
        HandOver name = partOf != null && goesStraightToPool && kind == Kind.POOL_TASK
                ? new HandOver(kind.noun(), null, false)
                : WaitingRule.judge(kind, tracker.application, TaskRun.currentName(), noun != null || partOf != null);
        if (name == null) {
            return null;
        }
        work = partOf != null
                ? partOf.part()
                : tracker.capture.start(noun == null ? name : new HandOver(noun, name.line(), name.hasRivals()));
        whenStarted.forEach(action -> action.accept(work));
        return work;
    }
}
