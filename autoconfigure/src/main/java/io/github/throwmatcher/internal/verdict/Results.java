package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.ByName;
import java.lang.reflect.Proxy;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Recognises the values that can still fail. */
final class Results {

    private static final boolean REACTIVE_STREAMS_PRESENT =
            ClassUtils.isPresent("org.reactivestreams.Publisher", Results.class.getClassLoader());

    private static final boolean COROUTINES_PRESENT =
            ClassUtils.isPresent("kotlinx.coroutines.Job", Results.class.getClassLoader());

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
            return new StageResult(stage);
        }
        if (value instanceof Future<?> future) {
            return new FutureResult(future);
        }
        if (value instanceof Flow.Publisher<?> publisher) {
            return new PublisherResult(() -> Results.name(value), publisher);
        }
        if (REACTIVE_STREAMS_PRESENT && ReactiveTypes.isPublisher(value)) {
            return ReactiveTypes.of(value);
        }
        if (Proxy.isProxyClass(value.getClass()) && ByName.isA(value, ContextResult.TYPE)) {
            return new ContextResult(value);
        }
        if (JobResult.isExecution(value)) {
            return new JobResult(value);
        }
        if (value.getClass().getClassLoader() != null
                && ByName.extendsClass(value, "org.springframework.web.context.request.async.DeferredResult")) {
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
