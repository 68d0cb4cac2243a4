package io.github.throwmatcher.internal.source.threads;

/** Decides whose failure it is when a future fails. A future that a library keeps for itself is nobody's. */
final class FutureOwners {

    private FutureOwners() {}

    /** @param isOfTask whether it is enough that a followed task is running, whatever code has failed the future */
    static void raise(FutureFailure failure, Throwable exception, ThreadTracker tracker, boolean isOfTask) {
        TaskRun run = TaskRun.current();
        if (run != null && isOfTask) {
            failure.raise(exception, run);
            return;
        }
        HandOver name = WaitingRule.judge(Kind.FUTURE, tracker.application(), TaskRun.currentName(), false);
        if (name != null && run != null) {
            failure.raise(exception, run);
        } else if (name != null) {
            failure.raise(exception, tracker.capture().unawaited(name), tracker);
        }
    }
}
