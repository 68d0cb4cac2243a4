package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.core.TrackedWork;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;

/** The publishers that listeners return. Loaded only where Reactor is present, as Spring subscribes to none without it. */
final class ListenerPublishers {

    private ListenerPublishers() {}

    static Object follow(Object result, String name) {
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(result.getClass());
        if (adapter == null) {
            return result;
        }
        Publisher<Object> following = original -> {
            TrackedWork work = TrackedWork.start(name);
            try {
                adapter.toPublisher(result).subscribe(new Relaying(original, work));
            } catch (RuntimeException | Error fatal) {
                work.abandon();
                throw fatal;
            }
        };
        return following;
    }

    /** Spring publishes each item as an event, so what that starts is followed too. */
    private record Relaying(Subscriber<Object> original, TrackedWork work) implements Subscriber<Object> {

        @Override
        public void onSubscribe(Subscription subscription) {
            original.onSubscribe(subscription);
        }

        @Override
        public void onNext(Object item) {
            try {
                work.run(() -> original.onNext(item));
            } catch (RuntimeException | Error ofNextListener) {
                work.fail(ofNextListener);
                work.abandon();
                throw ofNextListener;
            }
        }

        @Override
        public void onError(Throwable failure) {
            work.fail(failure);
            work.runAndEnd(() -> original.onError(failure));
        }

        @Override
        public void onComplete() {
            work.runAndEnd(original::onComplete);
        }
    }
}
