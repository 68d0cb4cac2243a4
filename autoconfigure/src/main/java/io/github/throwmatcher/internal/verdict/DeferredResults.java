package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.DeferredResult;

/** Spring MVC's {@link DeferredResult}, as a controller that is called directly returns it. Loaded only once one is met. */
final class DeferredResults {

    private DeferredResults() {}

    static Result of(Object deferred) {
        return Result.of("the returned DeferredResult", watcher -> watch((DeferredResult<?>) deferred, watcher));
    }

    /** It has room for one handler, so one that it has already is called from ours. */
    private static void watch(DeferredResult<?> deferred, Consumer<Outcome> watcher) {
        Consumer<@Nullable Object> ending =
                value -> watcher.accept(Outcome.of(value, value instanceof Throwable failure ? failure : null));
        Object own = PrivateField.of(DeferredResult.class, "resultHandler").get(deferred);
        if (deferred.isSetOrExpired()) {
            ending.accept(deferred.getResult());
            return;
        }
        deferred.setResultHandler(value -> {
            if (own instanceof DeferredResult.DeferredResultHandler handler) {
                handler.handleResult(value);
            }
            ending.accept(value);
        });
    }
}
