package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.context.FieldHook;
import io.github.throwmatcher.internal.http.Visit;
import io.github.throwmatcher.internal.reflect.PrivateField;
import io.github.throwmatcher.internal.thread.ticket.BeanHandOver;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;

/**
 * Runs an executor's own task decorator, and follows the task if a call has handed it over. For an executor that has no
 * pool, it takes that decorator's place.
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

    /** Returns an {@link ExecutorTask} for a task that is followed, unless the hooks on threads will do that. */
    @Override
    public Runnable decorate(Runnable offered) {
        if (!(offered instanceof ExecutorTask rejected)) {
            return follow(offered, own == null ? offered : own.decorate(offered));
        }
        try {
            return decorate(rejected.decorated());
        } finally {
            rejected.end(); // A rejection handler is trying again, and this attempt counts in its place.
        }
    }

    private Runnable follow(Runnable task, Runnable decorated) {
        Visit.handsWorkOver();
        if (!TrackedWork.threadHasOwner()) {
            TrackedWork call = own == null ? null : AsyncSubmission.current();
            return call == null ? decorated : ExecutorTask.around(call, decorated);
        }
        if (taskName == null) {
            return decorated;
        }
        BeanHandOver woven = BeanHandOver.announce(taskName);
        return woven != null
                ? Decorations.seePast(decorated, task, woven::fail, TrackedWork.unawaited(taskName))
                : ExecutorTask.of(task, decorated, TrackedWork.start(taskName));
    }
}
