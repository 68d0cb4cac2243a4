package io.github.throwmatcher.internal.background.executor;

import io.github.throwmatcher.internal.background.thread.Threads;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.reflect.Method;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * The pool of a {@link ThreadPoolTaskExecutor} is an inner class that asks its outer object for the decorator, and tells
 * it of each task. This takes that object's place and passes everything on to it. So the bean itself is not touched, a
 * spy's copy of it makes no difference, and a subclass's callbacks get the application's own task.
 */
final class PoolStandIn extends ThreadPoolTaskExecutor {

    private static final PrivateField DECORATOR = PrivateField.of(ThreadPoolTaskExecutor.class, "taskDecorator");
    private static final PrivateField DECORATED_TASKS =
            PrivateField.of(ThreadPoolTaskExecutor.class, "decoratedTaskMap");
    private static final Method BEFORE = callback("beforeExecute", Thread.class, Runnable.class);
    private static final Method AFTER = callback("afterExecute", Runnable.class, Throwable.class);

    /** A task that a rejection handler put back into the queue, and so runs without its wrapper. */
    private static final ThreadLocal<@Nullable FollowedTask> REQUEUED = new ThreadLocal<>();

    private final ThreadPoolTaskExecutor bean;
    private final ThreadPoolExecutor pool;
    private final Rejections rejections;
    private volatile @Nullable String taskName;

    private PoolStandIn(ThreadPoolTaskExecutor bean, ThreadPoolExecutor pool) {
        this.bean = bean;
        this.pool = pool;
        this.rejections = new Rejections(pool);
        setTaskDecorator(this::decorate);
        DECORATED_TASKS.set(this, DECORATED_TASKS.get(bean));
    }

    static synchronized void putInto(ThreadPoolExecutor pool, @Nullable String taskName) {
        PrivateField outer = PrivateField.of(pool.getClass(), "this$0");
        ThreadPoolTaskExecutor current = outer.require(pool, ThreadPoolTaskExecutor.class);
        PoolStandIn standIn = current instanceof PoolStandIn known ? known : new PoolStandIn(current, pool);
        if (standIn.taskName == null) {
            standIn.taskName = taskName;
        }
        outer.set(pool, standIn);
    }

    @Override
    protected void beforeExecute(Thread thread, Runnable task) {
        ReflectionUtils.invokeMethod(BEFORE, bean, thread, unwrapped(task));
        FollowedTask requeued = Rejections.take(task);
        if (requeued != null) {
            REQUEUED.set(requeued);
            requeued.begin();
        }
    }

    @Override
    protected void afterExecute(Runnable task, @Nullable Throwable failure) {
        FollowedTask requeued = REQUEUED.get();
        if (requeued != null) {
            REQUEUED.remove();
            Capture.restore(null);
            requeued.finish(failure, false);
        }
        ReflectionUtils.invokeMethod(AFTER, bean, unwrapped(task), failure);
    }

    private Runnable decorate(Runnable task) {
        FollowingDecorator decorator = new FollowingDecorator((TaskDecorator) DECORATOR.get(bean), taskName);
        Capture capture = Capture.current();
        if (pool.getQueue() instanceof PriorityBlockingQueue && (capture == null || !Threads.areFollowedBy(capture))) {
            if (capture != null && taskName != null) {
                capture.cannotFollow(
                        new BlindSpot(
                                taskName + " went into a priority queue, which could not order it in a wrapper",
                                "use onAnyThread(), make the work an @Async method, or return its future from the call and use from(CALL, RESULT)"));
            }
            return decorator.unfollowed(task);
        }
        Runnable decorated = decorator.decorate(task);
        if (decorated instanceof FollowedTask followed) {
            rejections.watchDuring(followed.capture());
        }
        return decorated;
    }

    private static Runnable unwrapped(Runnable task) {
        return task instanceof FollowedTask followed ? followed.decorated() : task;
    }

    private static Method callback(String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(ThreadPoolTaskExecutor.class, name, parameters);
        Assert.state(method != null, () -> "ThreadPoolTaskExecutor has no method '" + name + "'");
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
