package io.github.throwmatcher.internal.background.event;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;

/** The publishers that listeners return. Loaded only where Reactor is present, as Spring subscribes to none without it. */
final class ListenerPublishers {

    private ListenerPublishers() {}

    static Object follow(Object result, Capture capture, String name) {
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(result.getClass());
        if (adapter == null) {
            return result;
        }
        Publisher<Object> following = springs -> {
            Work work = capture.follow(name);
            try {
                adapter.toPublisher(result).subscribe(new Following(springs, work));
            } catch (RuntimeException | Error fatal) {
                work.abandon();
                throw fatal;
            }
        };
        return following;
    }

    /** Spring publishes each item as an event, so what that starts is followed too. */
    private record Following(Subscriber<Object> springs, Work work) implements Subscriber<Object> {

        @Override
        public void onSubscribe(Subscription subscription) {
            springs.onSubscribe(subscription);
        }

        @Override
        public void onNext(Object item) {
            try {
                work.run(() -> springs.onNext(item));
            } catch (RuntimeException | Error ofNextListener) {
                work.fail(ofNextListener, false);
                work.abandon();
                throw ofNextListener;
            }
        }

        @Override
        public void onError(Throwable failure) {
            work.fail(failure, false);
            end(() -> springs.onError(failure));
        }

        @Override
        public void onComplete() {
            end(springs::onComplete);
        }

        private void end(Runnable signal) {
            try {
                work.run(signal);
            } finally {
                work.endPart();
            }
        }
    }
}
