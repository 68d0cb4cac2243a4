package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.DeferredResult;

/** Spring MVC's {@link DeferredResult}, as a controller that is called directly returns it. Loaded only once one is met. */
record DeferredResults(DeferredResult<?> deferred) implements Result {

    static Result of(Object value) {
        return new DeferredResults((DeferredResult<?>) value);
    }

    /** It has room for one handler, so one that it has already is called from ours. */
    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        Object own = deferred.hasResult()
                ? null
                : PrivateField.of(DeferredResult.class, "resultHandler").get(deferred);
        deferred.setResultHandler(value -> {
            if (own instanceof DeferredResult.DeferredResultHandler handler) {
                handler.handleResult(value);
            }
            watcher.accept(outcomeOf(value));
        });
        if (deferred.isSetOrExpired()) {
            watcher.accept(outcomeOf(deferred.getResult())); // One that has expired calls no handler.
        }
    }

    @Override
    public String toString() {
        return "the returned DeferredResult";
    }

    private static Outcome outcomeOf(@Nullable Object value) {
        return value instanceof Throwable failure ? new Outcome.Failed(failure) : new Outcome.Completed(value);
    }
}
