package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Knows which of Spring's executors are beans. A bean's task is followed even if a library hands it over. Nothing in a bean is changed. */
public final class ExecutorBeans implements BeanHook {

    private static final WeakIdentityMap<Object, String> NAMES = new WeakIdentityMap<>();

    /** A scheduler is left out, since what it runs by itself is no call's work. */
    @Override
    public void see(Object proxied, String name) {
        Object bean = BeanHook.targetOf(proxied);
        if ((bean instanceof ThreadPoolTaskExecutor || bean instanceof SimpleAsyncTaskExecutor)
                && !(bean instanceof TaskScheduler)) {
            NAMES.put(bean, name);
        }
        // A spy is a copy, whose pool still belongs to the original.
        Object pool = bean instanceof ThreadPoolTaskExecutor
                ? PrivateField.of(ThreadPoolTaskExecutor.class, "threadPoolExecutor")
                        .get(bean)
                : null;
        if (pool != null && pool.getClass().getEnclosingClass() == ThreadPoolTaskExecutor.class) {
            NAMES.put(executorOf(pool), name);
        }
    }

    /** The {@link ThreadPoolTaskExecutor} that has made this pool, which is of an inner class. */
    static Object executorOf(Object pool) {
        return PrivateField.of(pool.getClass(), "this$0").require(pool, Object.class);
    }

    /** What a report calls a task of this executor, or null if the executor is no bean. */
    static @Nullable String nameOfTaskIn(Object executor) {
        String name = NAMES.get(executor);
        return name == null ? null : "a task of the executor '" + name + "'";
    }
}
