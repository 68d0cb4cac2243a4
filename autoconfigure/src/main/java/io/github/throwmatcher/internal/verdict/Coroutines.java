package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import kotlin.Unit;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Deferred;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.GlobalScope;
import kotlinx.coroutines.Job;
import kotlinx.coroutines.JobKt;
import kotlinx.coroutines.flow.FlowCollector;
import org.jspecify.annotations.Nullable;

/** Kotlin's {@code Job}, {@code Deferred} and {@code Flow}. Loaded only where coroutines are present. */
public final class Coroutines {

    private Coroutines() {}

    static @Nullable Result resultOf(Object value) {
        if (value instanceof Job job) {
            return Result.of(
                    job instanceof Deferred ? "the returned Deferred" : "the returned Job",
                    watcher -> join(job, watcher));
        }
        if (value instanceof kotlinx.coroutines.flow.Flow<?> flow) {
            // It starts on the subscriber's thread, as a publisher does.
            return collectedIn(Dispatchers.getUnconfined(), flow);
        }
        return null;
    }

    public static Result collectedIn(CoroutineContext context, kotlinx.coroutines.flow.Flow<?> flow) {
        return new PublisherResult("the returned Flow", subscriber -> collect(flow, context, subscriber));
    }

    private static <T> void collect(
            kotlinx.coroutines.flow.Flow<T> flow, CoroutineContext context, Flow.Subscriber<Object> subscriber) {
        FlowCollector<T> collector = (item, continuation) -> {
            JobKt.ensureActive(continuation.getContext()); // A flow that never suspends would not notice the timeout.
            subscriber.onNext(item);
            return Unit.INSTANCE;
        };
        Deferred<Unit> collecting = BuildersKt.<Unit>async(
                GlobalScope.INSTANCE,
                context,
                CoroutineStart.LAZY,
                (scope, continuation) -> flow.collect(collector, continuation));
        collecting.invokeOnCompletion(failure -> {
            if (failure == null) {
                subscriber.onComplete();
            } else {
                subscriber.onError(failure);
            }
            return Unit.INSTANCE;
        });
        subscriber.onSubscribe(new Flow.Subscription() {
            @Override
            public void request(long items) {} // The one subscriber takes all there is.

            @Override
            public void cancel() {
                collecting.cancel((CancellationException) null);
            }
        });
        collecting.start();
    }

    private static void join(Job job, Consumer<Outcome> watcher) {
        job.invokeOnCompletion(failure -> {
            Object value = failure == null && job instanceof Deferred<?> deferred ? deferred.getCompleted() : null;
            watcher.accept(Outcome.of(value, failure));
            return Unit.INSTANCE;
        });
        job.start(); // As join() does for a lazy one.
    }
}
