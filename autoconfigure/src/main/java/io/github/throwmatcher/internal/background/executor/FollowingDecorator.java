package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.background.thread.Claim;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.context.FieldHook;
import io.github.throwmatcher.internal.support.PrivateField;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;

/**
 * Takes the place of an executor's task decorator.
 *
 * @param taskName null for an executor that is no bean, whose tasks are followed only as {@code @Async} calls
 */
record FollowingDecorator(
        @Nullable TaskDecorator own, @Nullable String taskName) implements TaskDecorator, FieldHook.Wrapper {

    static FieldHook hook(Object executor, Class<?> type, @Nullable String taskName) {
        return new FieldHook(
                executor,
                PrivateField.of(type, "taskDecorator"),
                taskName != null,
                own -> new FollowingDecorator((TaskDecorator) own, taskName));
    }

    /** The application's decorator gets the very task, and its result goes inside a {@link FollowedTask}. Where threads are followed, no wrapper is needed. */
    @Override
    public Runnable decorate(Runnable offered) {
        FollowedTask rejected = offered instanceof FollowedTask again ? again : Rejections.take(offered);
        Runnable task = rejected == null ? offered : rejected.decorated();
        try {
            return follow(task, own == null ? task : own.decorate(task));
        } finally {
            if (rejected != null) {
                rejected.end(); // A rejection handler has tried again, and this attempt counts in its place.
            }
        }
    }

    Runnable unfollowed(Runnable task) {
        return own == null ? task : own.decorate(task);
    }

    private Runnable follow(Runnable task, Runnable decorated) {
        Capture capture = Capture.current();
        if (capture != null) {
            if (taskName == null) {
                return decorated;
            }
            Claim claim = Claim.onNextHandOver(capture, taskName);
            if (claim != null) {
                return Decorations.seePast(decorated, task, claim::fail, capture, taskName);
            }
            Claim.alreadyCounted(capture);
            return FollowedTask.of(task, decorated, capture, taskName);
        }
        Work call = own == null ? null : AsyncSubmission.current();
        return call == null ? decorated : FollowedTask.around(call, decorated);
    }
}
