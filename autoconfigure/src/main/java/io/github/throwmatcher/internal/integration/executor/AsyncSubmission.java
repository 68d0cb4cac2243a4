package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.reflect.PrivateField;
import io.github.throwmatcher.internal.support.collection.WeakIdentityMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ConcurrentTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * An {@code @Async} call on its way into an executor. The call is counted already, but a task decorator runs around it
 * and may throw, so the decorator's run becomes part of the same work.
 */
public final class AsyncSubmission {

    private static final ThreadLocal<@Nullable TrackedWork> CURRENT = new ThreadLocal<>();
    private static final WeakIdentityMap<Object, Boolean> PREPARED = new WeakIdentityMap<>();

    private AsyncSubmission() {}

    public static @Nullable Object submit(Executor executor, TrackedWork call, Supplier<@Nullable Object> submission) {
        if (PREPARED.get(executor) == null) {
            hookUnlessBean(BeanHook.targetOf(executor), call);
            PREPARED.computeIfAbsent(executor, () -> true);
        }
        TrackedWork outer = CURRENT.get();
        CURRENT.set(call);
        try {
            return submission.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    static @Nullable TrackedWork current() {
        return CURRENT.get();
    }

    /** An {@code AsyncConfigurer}'s executor need not be a bean. A bean has its hook in place by now, and keeps it. */
    private static synchronized void hookUnlessBean(Object executor, TrackedWork call) {
        TemporaryHooks.Hook hook;
        if (executor instanceof ThreadPoolTaskExecutor pool) {
            if (PrivateField.of(ThreadPoolTaskExecutor.class, "taskDecorator").get(pool) == null) {
                return;
            }
            hook = new PoolHook(pool, null, call::cannotFollow);
        } else if (executor instanceof SimpleAsyncTaskExecutor && !(executor instanceof TaskScheduler)) {
            hook = FollowingDecorator.hook(executor, SimpleAsyncTaskExecutor.class, null);
        } else if (executor instanceof TaskExecutorAdapter) {
            hook = FollowingDecorator.hook(executor, TaskExecutorAdapter.class, null);
        } else {
            Object adapter = executor instanceof ConcurrentTaskExecutor
                    ? PrivateField.of(ConcurrentTaskExecutor.class, "adaptedExecutor")
                            .get(executor)
                    : null;
            if (adapter != null) {
                hookUnlessBean(adapter, call);
            }
            return;
        }
        if (!hook.isInPlace()) {
            hook.install();
        }
    }
}
