package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.Scope;
import io.github.throwmatcher.internal.reflect.Code;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * Follows the tasks of one {@link ThreadPoolTaskExecutor}'s pool without wrapping them, and does for that pool what the
 * bean does: it decorates each task, and hears before and after each runs. A {@link FollowedPool} or a {@link PoolStandIn}
 * leads the pool's calls here.
 */
final class PoolWatch {

    private static final PrivateField DECORATOR = PrivateField.of(ThreadPoolTaskExecutor.class, "taskDecorator");
    private static final PrivateField DECORATED_TASKS =
            PrivateField.of(ThreadPoolTaskExecutor.class, "decoratedTaskMap");
    private static final Method BEFORE = callback("beforeExecute", Thread.class, Runnable.class);
    private static final Method AFTER = callback("afterExecute", Runnable.class, Throwable.class);

    /** The last task that this thread has offered to a pool. If the pool rejects one, it is this. */
    private static final ThreadLocal<@Nullable Offer> OFFERED = new ThreadLocal<>();

    private static final ThreadLocal<@Nullable Running> RUNNING = new ThreadLocal<>();

    private final ThreadPoolTaskExecutor bean;
    private final QueuedTasks tasks = new QueuedTasks();
    private volatile @Nullable String taskName;

    private record Offer(WeakReference<Runnable> task, QueuedTasks.Place place) {}

    /** A worker's time in one followed task. */
    private record Running(ExecutorTask task, Scope scope) {}

    PoolWatch(ThreadPoolTaskExecutor bean) {
        this.bean = bean;
    }

    /** Until it has a name, the executor is taken for no bean. */
    void nameTasks(@Nullable String name) {
        if (taskName == null) {
            taskName = name;
        }
    }

    QueuedTasks tasks() {
        return tasks;
    }

    /** Returns what the pool would get without the starter. */
    @SuppressWarnings({"unchecked", "ReferenceEquality"})
    Runnable offer(Runnable command, BiConsumer<ExecutorTask, QueuedTasks.Place> ifFollowed) {
        ExecutorTask retried = command instanceof ExecutorTask wrapped ? wrapped : tasks.takeIfRejected(command);
        Runnable result = new FollowingDecorator((TaskDecorator) DECORATOR.get(bean), taskName)
                .decorate(retried != null ? retried : command);
        ExecutorTask followed = result instanceof ExecutorTask task ? task : null;
        Runnable queued = followed == null ? result : followed.decorated();
        Runnable original = retried == null ? command : retried.decorated();
        if (queued != original) {
            DECORATED_TASKS.require(bean, Map.class).put(queued, original); // So that a shutdown cancels its future.
        }
        QueuedTasks.Place place = tasks.add(queued, followed);
        if (place != null) {
            OFFERED.set(new Offer(new WeakReference<>(queued), place));
            if (followed != null) {
                ifFollowed.accept(followed, place);
            }
        }
        return queued;
    }

    void beforeExecute(Thread thread, Runnable queued) {
        ExecutorTask task = tasks.takeFirst(queued);
        try {
            ReflectionUtils.invokeMethod(BEFORE, bean, thread, queued);
        } catch (RuntimeException | Error failure) {
            if (task != null) {
                task.finish(failure, false); // The pool neither runs the task nor says that it has ended.
            }
            throw failure;
        }
        if (task != null) {
            RUNNING.set(new Running(task, task.begin()));
        }
    }

    void afterExecute(Runnable queued, @Nullable Throwable failure) {
        Running running = RUNNING.get();
        if (running != null) {
            RUNNING.set(null);
            running.scope().close();
            running.task().finish(failure, false);
        }
        ReflectionUtils.invokeMethod(AFTER, bean, queued, failure);
    }

    /** Runs the application's handler for a task that the pool has rejected. */
    void reject(Runnable queued, ThreadPoolExecutor pool, RejectedExecutionHandler own) {
        Offer offer = OFFERED.get();
        QueuedTasks.Place place = offer != null && offer.task().refersTo(queued) ? offer.place() : null;
        ExecutorTask task = place == null ? null : place.task();
        if (place == null || task == null) {
            if (place != null) {
                tasks.take(queued, place);
            }
            own.rejectedExecution(queued, pool);
            return;
        }
        boolean wrapped = takesWrapper(own, task);
        if (wrapped) {
            tasks.take(queued, place);
        }
        place.markRejected();
        try {
            own.rejectedExecution(wrapped ? task : queued, pool);
        } catch (RuntimeException | Error refused) {
            tasks.take(queued, place);
            task.work().abandon(); // It will never end, so it must not stay counted.
            throw refused;
        }
        boolean ranInCaller =
                !wrapped && Code.of(own).calls("run") && !pool.getQueue().contains(queued);
        if ((ranInCaller || task.isDone()) && tasks.take(queued, place) != null) {
            task.end();
        }
    }

    /**
     * The JDK's policies cannot tell a wrapper from a task. Nor can a handler that only passes the task to another thread,
     * and there the wrapper is the one way to follow it.
     */
    private static boolean takesWrapper(RejectedExecutionHandler handler, ExecutorTask task) {
        return handler.getClass().getEnclosingClass() == ThreadPoolExecutor.class
                || (Code.of(handler)
                                .calls(
                                        "start",
                                        "startVirtualThread",
                                        "execute",
                                        "submit",
                                        "schedule",
                                        "runAsync",
                                        "rejectedExecution")
                        && !Code.of(handler).tellsApart(task.decorated(), task));
    }

    private static Method callback(String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(ThreadPoolTaskExecutor.class, name, parameters);
        Assert.state(method != null, () -> "ThreadPoolTaskExecutor has no method '" + name + "'");
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
