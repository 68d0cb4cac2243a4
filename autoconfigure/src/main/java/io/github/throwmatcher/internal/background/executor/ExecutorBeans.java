package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import java.util.concurrent.Executor;
import org.springframework.aop.framework.Advised;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Hooks the executor beans of one context. */
public final class ExecutorBeans implements BeanHook {

    private final TemporaryHooks hooks;

    public ExecutorBeans(Installation installation) {
        this.hooks = installation.hooks();
    }

    @Override
    public void see(Object bean, String name) {
        Object executor = bean instanceof Executor ? BeanHook.targetOf(bean) : null;
        if (executor instanceof TaskScheduler || executor instanceof Advised) {
            return; // Scheduled work is no call's work, and a scoped proxy has no state of its own.
        }
        String taskName = executor == null ? null : "a task of the executor '" + name + "'";
        if (executor instanceof ThreadPoolTaskExecutor pool) {
            hooks.add(new PoolHook(pool, taskName));
        } else if (executor instanceof SimpleAsyncTaskExecutor) {
            hooks.add(FollowingDecorator.hook(executor, SimpleAsyncTaskExecutor.class, taskName));
        }
    }
}
