package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/** Passes each signal on inside a {@link Visit}, so that what it sets off belongs to the call that sent the request. */
record Visiting<T>(CoreSubscriber<? super T> actual, RequestRecord record) implements CoreSubscriber<T> {

    /** The result is hidden from fusion, which would let a subscriber take items past this class. */
    static <T> Mono<T> mono(RequestRecord record, Supplier<Mono<T>> source) {
        return Mono.fromDirect(publisher(record, source)).hide();
    }

    /** The source is also assembled and subscribed to inside the visit. */
    static <T> Publisher<T> publisher(RequestRecord record, Supplier<? extends Publisher<T>> source) {
        return subscriber -> Visit.run(
                record, () -> source.get().subscribe(new Visiting<T>(Operators.toCoreSubscriber(subscriber), record)));
    }

    @Override
    public Context currentContext() {
        return actual.currentContext();
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        actual.onSubscribe(subscription);
    }

    @Override
    public void onNext(T item) {
        Visit.run(record, () -> actual.onNext(item));
    }

    @Override
    public void onError(Throwable failure) {
        Visit.run(record, () -> actual.onError(failure));
    }

    @Override
    public void onComplete() {
        Visit.run(record, actual::onComplete);
    }
}
