package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Sees what a task throws from inside its own {@code run}, which is woven for that. It is for a decorator that swallows
 * exceptions and also looks at its task, so that nothing can be put between the two. No other class is rewritten.
 */
final class TaskBodies {

    private static final WeakIdentityMap<Object, Boolean> WATCHED = new WeakIdentityMap<>();
    private static final Consumer<Object> WEAVE_RUN =
            Weaving.forImplementers(TaskBodies::run, ClassUtils.getMethod(Runnable.class, "run"));

    private TaskBodies() {}

    /** The class of a lambda is hidden from agents. */
    static boolean canWatch(Runnable task) {
        return !task.getClass().isHidden();
    }

    /** From now on, what the task throws fails the work that is running it. */
    static void watch(Runnable task) {
        WEAVE_RUN.accept(task);
        WATCHED.put(task, true);
    }

    private static Advice.@Nullable Exit run(Invocation call) {
        return WATCHED.get(call.self()) == null ? null : Advice.onThrown(SwallowedExceptions::fail);
    }
}
