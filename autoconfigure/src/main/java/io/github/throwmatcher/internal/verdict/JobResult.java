package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Spring Batch returns normally from a job that has failed. It goes by names, since the class moved between 5 and 6. */
record JobResult(Object execution) implements Result {

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        watcher.accept(Objects.requireNonNullElseGet(
                failure(), () -> new Outcome.Completed(ByName.call(execution, "getStatus"))));
    }

    /** A job that was launched on an executor has no callback, but it has ended when that executor's task has. */
    @Override
    public @Nullable Outcome lateFailure() {
        if (Boolean.TRUE.equals(ByName.call(execution, "getStatus", "isRunning"))) {
            return new Outcome.OutOfSight(new BlindSpot(
                    "the job is still running, on an executor whose tasks this assertion does not wait for",
                    "launch the job on an executor that is a bean, and leave from(..) out"));
        }
        return failure();
    }

    private @Nullable Outcome failure() {
        if (!ByName.call(execution, "getStatus").toString().equals("FAILED")) {
            return null;
        }
        // Not getAllFailureExceptions(), whose order is a hash set's.
        Set<Throwable> failures = new LinkedHashSet<>();
        for (Object step : (Collection<?>) ByName.call(execution, "getStepExecutions")) {
            failures.addAll(failuresOf(step));
        }
        failures.addAll(failuresOf(execution));
        List<Throwable> all = List.copyOf(failures);
        return all.isEmpty()
                ? new Outcome.Unseen(new BlindSpot(
                        "the job's status is FAILED, and it holds no exception", "check getExitStatus() instead"))
                : new Outcome.Failed(all.get(0), all.subList(1, all.size()), null);
    }

    @Override
    public String toString() {
        return "the returned JobExecution";
    }

    @SuppressWarnings("unchecked")
    private static List<Throwable> failuresOf(Object execution) {
        return (List<Throwable>) ByName.call(execution, "getFailureExceptions");
    }
}
