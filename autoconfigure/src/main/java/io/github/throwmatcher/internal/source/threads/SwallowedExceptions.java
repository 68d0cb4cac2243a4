package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Advice for a library's method that runs the application's code, and only logs what that throws. */
final class SwallowedExceptions implements Advice.Exit {

    private final List<Throwable> caught = new ArrayList<>(0);

    private SwallowedExceptions() {}

    /** Begins to note what the method catches. The hook point has to ask for {@link HookPoint#CAUGHT}. */
    static Advice.@Nullable Exit in(Invocation call) {
        return TrackedWork.threadHasOwner() ? new SwallowedExceptions() : null;
    }

    /** Fails the task that the thread is running. Code that ran on the call's own thread is a piece of work of its own. */
    static void fail(Throwable exception) {
        ThreadTracker tracker = ThreadTracker.current();
        if (!TrackedWork.failRunning(exception) && tracker != null) {
            Tickets.unawaited(Kind.POOL_TASK, tracker).fail(exception);
        }
    }

    @Override
    public @Nullable Object inside(@Nullable Object exception) {
        caught.add((Throwable) exception);
        return exception;
    }

    /** If the method throws after all, its exception is seen wherever that goes next. */
    @Override
    public void leave(@Nullable Object result, @Nullable Throwable thrown) {
        if (thrown == null) {
            caught.forEach(SwallowedExceptions::fail);
        }
    }
}
