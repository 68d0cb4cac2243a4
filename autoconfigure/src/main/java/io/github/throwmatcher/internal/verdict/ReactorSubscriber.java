package io.github.throwmatcher.internal.verdict;

import java.util.concurrent.Flow;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;

/**
 * Reactor guards any other kind of subscriber, and when a publisher throws while it is being subscribed to, that guard reports an
 * {@link IllegalStateException} of its own in place of the application's exception.
 */
record ReactorSubscriber(Subscriber<Object> own) implements CoreSubscriber<Object> {

    static Flow.Publisher<Object> toFlow(Publisher<?> publisher) {
        return FlowAdapters.toFlowPublisher(subscriber -> publisher.subscribe(new ReactorSubscriber(subscriber)));
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        own.onSubscribe(subscription);
    }

    @Override
    public void onNext(Object item) {
        own.onNext(item);
    }

    @Override
    public void onError(Throwable failure) {
        own.onError(failure);
    }

    @Override
    public void onComplete() {
        own.onComplete();
    }
}
