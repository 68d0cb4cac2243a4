package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.ByName;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Recognises the values that can still fail. */
final class Results {

    private static final boolean REACTIVE_STREAMS_PRESENT = ByName.isPresent("org.reactivestreams.Publisher");

    private static final boolean COROUTINES_PRESENT = ByName.isPresent("kotlinx.coroutines.Job");

    private static final String BATCH = "org.springframework.batch.core.";

    private Results() {}

    static @Nullable Result of(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (value instanceof Result known) {
            return known;
        }
        // A stage comes first: some are also Futures whose get() is unsupported.
        if (value instanceof CompletionStage<?> stage) {
            // Unlike whenComplete, handle does not build a new CompletionException for a stage that nobody reads.
            return Result.of(
                    name(stage),
                    watcher -> stage.handle((result, failure) -> {
                        watcher.accept(Outcome.of(result, failure));
                        return null;
                    }));
        }
        if (value instanceof Future<?> future) {
            return new FutureResult(future);
        }
        if (value instanceof Flow.Publisher<?> publisher) {
            return new PublisherResult(name(value), publisher);
        }

        if (ByName.isA(value, "org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider")) {
            // The context that an ApplicationContextRunner hands over holds its start-up failure, and throws nothing.
            Outcome start = Outcome.of(value, (Throwable) ByName.callWith(value, "getStartupFailure"));
            return Result.of("the start-up of the returned context", watcher -> watcher.accept(start));
        }
        if (ByName.isA(value, BATCH + "JobExecution", BATCH + "job.JobExecution")) {
            return new JobResult(value);
        }
        if (ByName.isA(value, "org.springframework.web.context.request.async.DeferredResult")) {
            return DeferredResults.of(value);
        }
        Result ofCoroutine = COROUTINES_PRESENT ? Coroutines.resultOf(value) : null;
        if (ofCoroutine != null) {
            return ofCoroutine;
        }

        return REACTIVE_STREAMS_PRESENT ? ReactiveTypes.of(value) : null;
    }

    /** Users know a {@code Mono}, not the operator that happens to implement it. */
    static String name(Object value) {
        Class<?> type = value.getClass();
        while (type.getSuperclass() != Object.class && type.getSuperclass() != Record.class) {
            type = type.getSuperclass();
        }
        if (type.isAnonymousClass() || type.isHidden()) {
            type = type.getInterfaces()[0];
        }
        return "the returned " + type.getSimpleName();
    }
}
