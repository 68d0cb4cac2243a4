package io.github.throwmatcher.internal.verdict;

import java.util.concurrent.Flow;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Fuseable;

/**
 * Reactor guards any other kind of subscriber, and when a publisher throws while it is being subscribed to, that guard reports an
 * {@link IllegalStateException} of its own in place of the application's exception.
 */
record ReactorSubscriber(Flow.Subscriber<Object> subscriber) implements CoreSubscriber<Object> {

    static Flow.Publisher<Object> toFlow(Publisher<?> publisher) {
        return subscriber -> publisher.subscribe(new ReactorSubscriber(subscriber));
    }

    /** Whether it only holds a value, an error or nothing, and runs no code of the application's. */
    static boolean hasItsOutcome(Publisher<?> publisher) {
        return publisher instanceof Fuseable.ScalarCallable;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        subscriber.onSubscribe(new Flow.Subscription() {
            @Override
            public void request(long items) {
                subscription.request(items);
            }

            @Override
            public void cancel() {
                subscription.cancel();
            }
        });
    }

    @Override
    public void onNext(Object item) {
        subscriber.onNext(item);
    }

    @Override
    public void onError(Throwable failure) {
        subscriber.onError(failure);
    }

    @Override
    public void onComplete() {
        subscriber.onComplete();
    }
}
