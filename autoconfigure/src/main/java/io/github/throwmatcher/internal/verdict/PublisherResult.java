package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Subscribes once, on the test's thread so that its transaction and security context hold, and keeps at most one item. A
 * publisher may never give that thread back, so at the deadline an alarm cancels it and interrupts the thread.
 */
final class PublisherResult implements Result {

    private final String name;
    private final Flow.Publisher<?> publisher;

    private volatile Flow.@Nullable Subscription subscription;
    private volatile boolean givenUp;
    private @Nullable Thread subscribing;
    private boolean interruptedByUs;

    PublisherResult(String name, Flow.Publisher<?> publisher) {
        this.name = name;
        this.publisher = publisher;
    }

    @Override
    public boolean isCold() {
        return true;
    }

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        Drain drain = new Drain(watcher);
        beginSubscribing();
        Future<?> alarm = OwnThreads.executeAt(deadline, this::breakOff);
        try {
            publisher.subscribe(drain);
        } catch (Throwable thrown) {
            // Reactor throws the errors that it deems fatal instead of signalling them.
            drain.onError(thrown);
        } finally {
            alarm.cancel(false);
            endSubscribing();
        }
    }

    @Override
    public void giveUp() {
        givenUp = true;
        Flow.Subscription current = subscription;
        if (current != null) {
            current.cancel();
        }
    }

    @Override
    public String toString() {
        return name;
    }

    private void breakOff() {
        giveUp();
        synchronized (this) {
            if (subscribing != null) {
                interruptedByUs = true;
                subscribing.interrupt();
            }
        }
    }

    private synchronized void beginSubscribing() {
        subscribing = Thread.currentThread();
    }

    private synchronized void endSubscribing() {
        subscribing = null;
        if (interruptedByUs) {
            Thread.interrupted();
        }
    }

    private final class Drain implements Flow.Subscriber<Object> {
        private final Consumer<Outcome> watcher;
        private final Thread subscriber = Thread.currentThread();
        private long items;
        private @Nullable Object only;

        Drain(Consumer<Outcome> watcher) {
            this.watcher = watcher;
        }

        @Override
        public void onSubscribe(Flow.Subscription offered) {
            subscription = offered;
            if (givenUp) {
                offered.cancel();
            } else {
                offered.request(Long.MAX_VALUE);
            }
        }

        @Override
        public void onNext(Object item) {
            only = items++ == 0 ? item : null;
        }

        @Override
        public void onError(Throwable failure) {
            if (subscriber.equals(Thread.currentThread()) && Wrappers.core(failure) instanceof InterruptedException) {
                // The waiting was interrupted, which says nothing about the publisher.
                subscriber.interrupt();
            } else if (!givenUp) {
                watcher.accept(new Outcome.Failed(failure));
            }
        }

        @Override
        public void onComplete() {
            if (!givenUp) {
                watcher.accept(new Outcome.Drained(items, only));
            }
        }
    }
}
