package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.support.Spies;
import java.lang.ref.WeakReference;
import java.util.function.BooleanSupplier;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.scheduling.config.TaskExecutionOutcome;

/** Lets {@link ScheduledSenders} ask whether a scheduled method is running. Spring knows that, so nothing is changed. */
public final class ScheduledMethodsHook implements BeanHook {

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof ScheduledTaskHolder scheduler && !Spies.isMockOrSpy(bean)) {
            ScheduledSenders.add(new Running(new WeakReference<>(scheduler)));
        }
    }

    /** Holds its scheduler weakly, and leaves the list once the context is gone. */
    private record Running(WeakReference<ScheduledTaskHolder> holder) implements BooleanSupplier {

        @Override
        public boolean getAsBoolean() {
            ScheduledTaskHolder scheduler = holder.get();
            if (scheduler == null) {
                ScheduledSenders.remove(this);
                return false;
            }
            return scheduler.getScheduledTasks().stream()
                    .anyMatch(scheduled ->
                            scheduled.getTask().getLastExecutionOutcome().status()
                                    == TaskExecutionOutcome.Status.STARTED);
        }
    }
}
