package io.github.throwmatcher.internal.background;

import io.github.throwmatcher.internal.background.event.MulticasterHook;
import io.github.throwmatcher.internal.background.executor.ExecutorHook;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Finds the executors and event multicasters of one context, and lets go of them when it closes. */
public final class ExecutorBeans implements BeanPostProcessor, PriorityOrdered, DisposableBean {

    private final Map<Object, TemporaryHooks.Hook> hooks = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Installation installation;

    public ExecutorBeans(Installation installation) {
        this.installation = installation;
    }

    /** Ahead of any post-processor that would put a proxy in the bean's place. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        try {
            TemporaryHooks.Hook hook = hookFor(bean, name);
            if (hook != null && hooks.putIfAbsent(bean, hook) == null) {
                TemporaryHooks.add(hook);
            }
        } catch (RuntimeException | LinkageError failure) {
            installation.cannotFollowBackground(BlindSpot.ofBrokenHook("the bean '" + name + "'", failure));
        }
        return bean;
    }

    @Override
    public void destroy() {
        new ArrayList<>(hooks.values()).forEach(TemporaryHooks::drop);
        hooks.clear();
    }

    private static TemporaryHooks.@Nullable Hook hookFor(Object bean, String name) {
        if (bean instanceof TaskScheduler || bean instanceof Advised) {
            return null; // Scheduled work is no call's work, and a proxy has no state of its own.
        }
        if (bean instanceof ThreadPoolTaskExecutor pool) {
            return new ExecutorHook(pool, ThreadPoolTaskExecutor.class, name);
        }
        if (bean instanceof SimpleAsyncTaskExecutor executor) {
            return new ExecutorHook(executor, SimpleAsyncTaskExecutor.class, name);
        }
        return bean instanceof SimpleApplicationEventMulticaster multicaster ? new MulticasterHook(multicaster) : null;
    }
}
