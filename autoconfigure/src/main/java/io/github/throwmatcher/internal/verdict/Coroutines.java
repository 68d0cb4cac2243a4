package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.Deadline;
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
            return new Joining(job);
        }
        if (value instanceof kotlinx.coroutines.flow.Flow<?> flow) {
            return collectedIn(
                    Dispatchers.getUnconfined(), flow); // So it starts on the subscriber's thread, as a publisher does.
        }
        return null;
    }

    public static Result collectedIn(CoroutineContext context, kotlinx.coroutines.flow.Flow<?> flow) {
        return new PublisherResult(() -> "the returned Flow", subscriber -> collect(flow, context, subscriber));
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

    /** A job belongs to the application, so giving up does not cancel it. */
    private record Joining(Job job) implements Result {

        @Override
        public void watch(Consumer<Outcome> watcher, Deadline deadline) {
            job.invokeOnCompletion(failure -> {
                watcher.accept(
                        failure != null
                                ? new Outcome.Failed(failure)
                                : new Outcome.Completed(
                                        job instanceof Deferred<?> deferred ? deferred.getCompleted() : null));
                return Unit.INSTANCE;
            });
            job.start(); // As join() does for a lazy one.
        }

        @Override
        public String toString() {
            return job instanceof Deferred ? "the returned Deferred" : "the returned Job";
        }
    }
}
