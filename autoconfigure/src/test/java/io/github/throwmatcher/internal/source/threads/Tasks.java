package io.github.throwmatcher.internal.source.threads;

import java.util.TimerTask;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Deferred;
import kotlinx.coroutines.DelayKt;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.GlobalScope;
import kotlinx.coroutines.Job;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** A runnable in the shapes that timers, priority queues and coroutines ask for. */
final class Tasks {

    private Tasks() {}

    static TimerTask timed(Runnable task) {
        return new TimerTask() {
            @Override
            public void run() {
                task.run();
            }
        };
    }

    static ThreadPoolExecutor poolOfOne(RejectedExecutionHandler whenFull) {
        return new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(1), whenFull);
    }

    static Job launch(CoroutineContext dispatcher, Runnable task) {
        return BuildersKt.launch(GlobalScope.INSTANCE, dispatcher, CoroutineStart.DEFAULT, (scope, rest) -> {
            task.run();
            return Unit.INSTANCE;
        });
    }

    static Deferred<Object> async(Runnable task) {
        return BuildersKt.async(
                GlobalScope.INSTANCE, Dispatchers.getDefault(), CoroutineStart.DEFAULT, (scope, rest) -> {
                    task.run();
                    return Unit.INSTANCE;
                });
    }

    /** What Kotlin compiles {@code launch { delay(millis); task.run() }} to. */
    @SuppressWarnings("unchecked")
    static Job launchAfter(CoroutineContext dispatcher, long millis, Runnable task) {
        return BuildersKt.launch(
                GlobalScope.INSTANCE,
                dispatcher,
                CoroutineStart.DEFAULT,
                (scope, rest) -> DelayKt.delay(
                        millis, new kotlin.coroutines.jvm.internal.ContinuationImpl((Continuation<Object>) rest) {
                            @Override
                            protected Object invokeSuspend(Object result) {
                                task.run();
                                return Unit.INSTANCE;
                            }
                        }));
    }

    static ExecutorService onVirtualThreads() {
        return (ExecutorService) ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(Executors.class, "newVirtualThreadPerTaskExecutor"), null);
    }

    record Ranked(int rank, Runnable task) implements Runnable, Comparable<Ranked> {

        @Override
        public void run() {
            task.run();
        }

        @Override
        public int compareTo(Ranked other) {
            return Integer.compare(rank, other.rank);
        }
    }
}
