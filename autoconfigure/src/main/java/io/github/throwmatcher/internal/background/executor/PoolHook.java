package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.ref.WeakReference;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Keeps a {@link PoolStandIn} between a {@link ThreadPoolTaskExecutor} and its pool, which {@code initialize()} replaces. */
final class PoolHook implements TemporaryHooks.Hook {

    private final PrivateField poolField = PrivateField.of(ThreadPoolTaskExecutor.class, "threadPoolExecutor");
    private final WeakReference<ThreadPoolTaskExecutor> executor;
    private final @Nullable String taskName;
    private volatile WeakReference<@Nullable Object> hooked = new WeakReference<>(null);

    PoolHook(ThreadPoolTaskExecutor executor, @Nullable String taskName) {
        this.executor = new WeakReference<>(executor);
        this.taskName = taskName;
        install(); // Now, so that a changed Spring is reported as a blind spot.
    }

    @Override
    public boolean isInPlace() {
        return hooked.refersTo(pool());
    }

    @Override
    public void install() {
        Object pool = pool();
        if (pool instanceof ThreadPoolExecutor springs
                && springs.getClass().getEnclosingClass() == ThreadPoolTaskExecutor.class) {
            PoolStandIn.putInto(springs, taskName);
        }
        hooked = new WeakReference<>(pool);
    }

    @Override
    public boolean isOrphan() {
        return executor.refersTo(null);
    }

    /** From the field, since calling a spy would be an interaction. */
    private @Nullable Object pool() {
        ThreadPoolTaskExecutor bean = executor.get();
        return bean == null ? null : poolField.get(bean);
    }
}
