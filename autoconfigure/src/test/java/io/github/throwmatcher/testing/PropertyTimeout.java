package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.time.Duration;
import java.util.concurrent.Future;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Gives jqwik's properties the timeout that the build gives Jupiter's tests: at the limit, the thread is interrupted. */
public final class PropertyTimeout implements AroundPropertyHook {

    private static final Duration LIMIT = Duration.ofMinutes(3);

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        Deadline deadline = Deadline.after(LIMIT);
        Future<?> alarm = OwnThreads.executeAt(deadline, Thread.currentThread()::interrupt);
        try {
            PropertyExecutionResult result = property.execute();
            return deadline.nanosLeft() > 0
                    ? result
                    : result.mapToFailed(context.label() + " timed out after " + LIMIT);
        } finally {
            alarm.cancel(false);
        }
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }
}
