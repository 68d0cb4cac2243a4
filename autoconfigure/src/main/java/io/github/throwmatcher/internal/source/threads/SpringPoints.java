package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.core.Scope;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Where Spring hands a task to the JDK, and where it keeps a task's exception from the JDK. This works in any context, or none. */
public final class SpringPoints {

    private static final String DECORATE = "decorate";

    private SpringPoints() {}

    public static void list(Table table) {
        table.in("org.springframework.scheduling.concurrent.", "ThreadPoolTaskExecutor$1")
                .inside(
                        "execute",
                        DECORATE,
                        call -> executing(ExecutorBeans.executorOf(call.self()), call.argument(0)));
        table.in("org.springframework.core.task.", "SimpleAsyncTaskExecutor")
                .inside("execute", DECORATE, call -> executing(call.self(), call.argument(0)));
        table.in("org.springframework.core.task.support.", "TaskExecutorAdapter")
                .inside("doExecute", DECORATE, call -> executing(call.self(), call.argument(2)));
        table.in("org.springframework.scheduling.support.", "DelegatingErrorHandlingRunnable")
                .inside("run", HookPoint.CAUGHT, SwallowedExceptions::in);
        table.in("org.springframework.aop.interceptor.", "AsyncExecutionAspectSupport")
                .around("doSubmit", SpringPoints::submitting)
                .after("handleError", call -> SwallowedExceptions.fail(call.argument(0, Throwable.class)));
    }

    private static Advice.@Nullable Exit submitting(Invocation call) {
        return ThreadTracker.current() == null ? null : AnnouncedTask.enter("an @Async method")::leave;
    }

    private static Advice.@Nullable Exit executing(Object executor, @Nullable Object task) {
        if (ThreadTracker.current() == null || !(task instanceof Runnable own)) {
            return null;
        }
        Scope announcement = AnnouncedTask.enter(ExecutorBeans.nameOfTaskIn(executor));
        AnnouncedTask announced = Objects.requireNonNull(AnnouncedTask.pending());
        if (executor instanceof ThreadPoolTaskExecutor) {
            announced.goesStraightToPool();
        }
        return new Advice.Exit() {
            @Override
            public @Nullable Object inside(@Nullable Object decorated) {
                return decorated == null ? null : Decorations.seePast((Runnable) decorated, own, announced);
            }

            @Override
            public void leave(@Nullable Object result, @Nullable Throwable thrown) {
                announcement.close();
            }
        };
    }
}
