package io.github.throwmatcher.internal.thread;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.support.collection.WeakIdentityMap;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Agent;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import io.github.throwmatcher.internal.thread.weave.Weaving;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Sees what a task throws from inside its own {@code run}, which is woven for that. It is for a decorator that swallows
 * exceptions and also looks at its task, so that nothing can be put between the two. No other class is rewritten.
 */
public final class TaskBodies {

    private static final WeakIdentityMap<Object, Boolean> WATCHED = new WeakIdentityMap<>();
    private static final Consumer<Object> WEAVE_RUN =
            Weaving.forImplementers(TaskBodies::run, ClassUtils.getMethod(Runnable.class, "run"));

    private TaskBodies() {}

    /** The class of a lambda is hidden from agents. */
    public static boolean canWatch(Runnable task) {
        return !task.getClass().isHidden();
    }

    /** Until the work's owner ends, what the task throws fails the work that is running it. */
    public static void watch(Runnable task, TrackedWork work) {
        try {
            WEAVE_RUN.accept(task);
            WATCHED.put(task, true);
            AtomicInteger users = Weaving.get().users();
            users.incrementAndGet();
            if (!work.whenOwnerEnds(TaskBodies.class, users::decrementAndGet)) {
                users.decrementAndGet();
            }
        } catch (RuntimeException | LinkageError refused) {
            work.cannotFollow(new BlindSpot(
                    work.name()
                            + " went into a decorator that may swallow its exception, and seeing past that takes a Java agent: "
                            + refused,
                    Agent.FIX));
        }
    }

    private static Advice.@Nullable Exit run(Invocation call) {
        return WATCHED.get(call.self()) == null
                ? null
                : (result, thrown) -> {
                    if (thrown != null) {
                        TrackedWork.failRunning(thrown);
                    }
                };
    }
}
