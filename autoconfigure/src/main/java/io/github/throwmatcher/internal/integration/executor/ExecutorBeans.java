package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.DebugLog;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.settings.Follow;
import java.util.concurrent.Executor;
import org.springframework.aop.framework.Advised;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Hooks the executor beans of one context. */
public final class ExecutorBeans implements BeanHook {

    private final ContextHooks context;

    public ExecutorBeans(ContextHooks context) {
        this.context = context;
    }

    @Override
    public void created(Object bean) {
        if (bean instanceof ThreadPoolTaskExecutor && BeanHook.targetOf(bean) instanceof ThreadPoolTaskExecutor pool) {
            PoolHook.replacePoolIfUnused(pool);
        }
    }

    @Override
    public void see(Object bean, String name) {
        Object executor = bean instanceof Executor ? BeanHook.targetOf(bean) : null;
        if (executor instanceof TaskScheduler || executor instanceof Advised) {
            return; // Scheduled work is no call's work, and a scoped proxy has no state of its own.
        }
        String taskName = executor == null ? null : "a task of the executor '" + name + "'";
        if (executor instanceof ThreadPoolTaskExecutor pool) {
            context.temporary().add(new PoolHook(pool, taskName, context::cannotFollowBackground));
        } else if (executor instanceof SimpleAsyncTaskExecutor) {
            context.temporary().add(FollowingDecorator.hook(executor, SimpleAsyncTaskExecutor.class, taskName));
        } else if (executor != null) {
            DebugLog.skipped(
                    "the executor '" + name + "'",
                    "a " + executor.getClass().getName() + " is followed only with " + Follow.THREADS.property());
        }
    }
}
