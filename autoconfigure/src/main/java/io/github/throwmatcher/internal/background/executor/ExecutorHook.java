package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Composes with an executor's task decorator and, in a pool, with its rejection handler. */
public final class ExecutorHook implements TemporaryHooks.Hook {

    private final Object executor;
    private final PrivateField decorator;
    private final String taskName;

    public ExecutorHook(Object executor, Class<?> type, String beanName) {
        this.executor = executor;
        this.decorator = PrivateField.of(type, "taskDecorator");
        this.taskName = "a task of the executor '" + beanName + "'";
    }

    @Override
    public void install() {
        Object current = decorator.get(executor);
        if (!(current instanceof Following)) {
            decorator.set(executor, new Following((TaskDecorator) current));
        }
        ThreadPoolExecutor pool = pool();
        if (pool != null) {
            pool.setRejectedExecutionHandler(new Uncounting(pool.getRejectedExecutionHandler()));
        }
    }

    @Override
    public void remove() {
        // Spring reads the field twice, so a null in between would break another thread's submission. Where the
        // application had no decorator ours stays, and hands each task back as it is.
        if (decorator.get(executor) instanceof Following following && following.own != null) {
            decorator.set(executor, following.own);
        }
        ThreadPoolExecutor pool = pool();
        if (pool != null && pool.getRejectedExecutionHandler() instanceof Uncounting uncounting) {
            pool.setRejectedExecutionHandler(uncounting.own());
        }
    }

    private @Nullable ThreadPoolExecutor pool() {
        try {
            return executor instanceof ThreadPoolTaskExecutor pool ? pool.getThreadPoolExecutor() : null;
        } catch (IllegalStateException notInitialized) {
            return null;
        }
    }

    private final class Following implements TaskDecorator {
        private final @Nullable TaskDecorator own;

        Following(@Nullable TaskDecorator own) {
            this.own = own;
        }

        @Override
        public Runnable decorate(Runnable task) {
            Capture capture = Capture.current();
            if (capture != null) {
                ThreadPoolExecutor pool = pool();
                if (pool == null || !(pool.getQueue() instanceof PriorityBlockingQueue)) {
                    return new FollowedTask(task, own, capture, taskName);
                }
                capture.cannotFollow(
                        new BlindSpot(
                                taskName + " went into a priority queue, which could not order it in a wrapper",
                                "make the work an @Async method, or return its future from the call and use from(CALL, RESULT)"));
            }
            return own == null ? task : own.decorate(task);
        }
    }

    /** A task that the pool refuses will never end, so it must not stay counted. */
    private record Uncounting(RejectedExecutionHandler own) implements RejectedExecutionHandler {
        @Override
        public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
            try {
                own.rejectedExecution(task, pool);
            } catch (RuntimeException | Error refused) {
                if (task instanceof FollowedTask followed) {
                    followed.abandon();
                }
                throw refused;
            }
        }
    }
}
