package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.reflect.Code;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Keeps a {@link PoolWatch} on the pool of a {@link ThreadPoolTaskExecutor}, which gets a new one from each {@code initialize()}. */
final class PoolHook implements TemporaryHooks.Hook {

    private final PrivateField poolField = PrivateField.of(ThreadPoolTaskExecutor.class, "threadPoolExecutor");
    private final WeakReference<ThreadPoolTaskExecutor> executor;
    private final @Nullable String taskName;
    private final Consumer<BlindSpot> ifRefused;
    private volatile WeakReference<@Nullable Object> hooked = new WeakReference<>(null);

    PoolHook(ThreadPoolTaskExecutor executor, @Nullable String taskName, Consumer<BlindSpot> ifRefused) {
        this.executor = new WeakReference<>(executor);
        this.taskName = taskName;
        this.ifRefused = ifRefused;
        if (pool() instanceof FollowedPool) {
            install();
        }
    }

    /** For a bean that Spring has only just initialised. A subclass that asks for its pool may have kept it, so that one stays. */
    static void replacePoolIfUnused(ThreadPoolTaskExecutor bean) {
        Object pool = PrivateField.of(ThreadPoolTaskExecutor.class, "threadPoolExecutor")
                .get(bean);
        if (pool instanceof ThreadPoolExecutor springs
                && isSprings(springs)
                && springs.getLargestPoolSize() == 0
                && !springs.isShutdown()
                && PrivateField.of(springs.getClass(), "this$0").get(springs) instanceof ThreadPoolTaskExecutor outer
                && !(outer instanceof PoolStandIn)
                && !Code.below(ThreadPoolTaskExecutor.class, outer)
                        .calls("getThreadPoolExecutor", "initializeExecutor")) {
            FollowedPool.replace(springs, new PoolWatch(outer), List.of(outer, bean));
        }
    }

    @Override
    public boolean isInPlace() {
        return hooked.refersTo(pool());
    }

    @Override
    public void install() {
        Object pool = pool();
        try {
            if (pool instanceof FollowedPool followed) {
                followed.watch().nameTasks(taskName);
            } else if (pool instanceof ThreadPoolExecutor springs && isSprings(springs)) {
                PoolStandIn.putInto(springs).nameTasks(taskName);
            }
        } catch (RuntimeException | LinkageError failure) {
            ifRefused.accept(BlindSpot.ofBrokenHook("the pool of a ThreadPoolTaskExecutor", failure));
        }
        hooked = new WeakReference<>(pool);
    }

    @Override
    public boolean isOrphan() {
        return executor.refersTo(null);
    }

    private static boolean isSprings(ThreadPoolExecutor pool) {
        return pool.getClass().getEnclosingClass() == ThreadPoolTaskExecutor.class;
    }

    /** From the field, since calling a spy would be an interaction. */
    private @Nullable Object pool() {
        ThreadPoolTaskExecutor bean = executor.get();
        return bean == null ? null : poolField.get(bean);
    }
}
