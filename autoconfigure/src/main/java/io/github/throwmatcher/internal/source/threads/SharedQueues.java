package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import org.jspecify.annotations.Nullable;
import reactor.core.Scannable;

/**
 * Keeps apart the events of tests that emit to one sink. Reactor's {@code publishOn} puts events into a queue, and one
 * task handles them all. That task is the work of whoever started it, so each event that somebody else adds in the
 * meantime becomes work of its own.
 */
final class SharedQueues {

    /** The queues, by the subscriber that {@code publishOn} has made. */
    private static final WeakIdentityMap<Object, EventQueue> QUEUES = new WeakIdentityMap<>();

    private SharedQueues() {}

    static void scheduling(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        EventQueue queue = queueOf(call.self(), tracker);
        if (queue != null) {
            queue.scheduledBy(tracker, call.self());
        }
    }

    static void queued(Invocation call) {
        add(call.self(), call.argument(0));
    }

    /** A unicast sink lends {@code publishOn} its own queue, and then does not tell it which event has come. */
    static void queuedInSink(Invocation call) {
        Scannable subscriber = Scannable.from(call.self()).scan(Scannable.Attr.ACTUAL);
        if (subscriber != null
                && subscriber.getClass().getName().contains(".FluxPublishOn$")
                && PrivateField.read(call.self(), "outputFused", Boolean.class)) {
            add(subscriber, call.argument(0));
        }
    }

    /** The task calls this method with each event that it takes out, just before it handles that. */
    static void taken(Invocation call) {
        EventQueue queue = QUEUES.get(call.self());
        if (queue != null) {
            queue.handle(call.argument(3));
        }
    }

    static Advice.Exit drain(Invocation call) {
        return (result, thrown) -> {
            EventQueue queue = QUEUES.get(call.self());
            if (queue != null) {
                queue.taskEnded(call.self(), thrown);
            }
        };
    }

    static void cancelled(Invocation call) {
        EventQueue queue = QUEUES.get(call.self());
        if (queue != null) {
            queue.dropEvents();
        }
    }

    private static void add(Object subscriber, @Nullable Object event) {
        ThreadTracker tracker = ThreadTracker.current();
        EventQueue queue = queueOf(subscriber, tracker);
        if (queue != null && event != null) {
            queue.add(event, tracker, subscriber);
        }
    }

    /** Nothing is kept for a subscriber that no followed thread has touched. */
    private static @Nullable EventQueue queueOf(Object subscriber, @Nullable ThreadTracker tracker) {
        return tracker == null ? QUEUES.get(subscriber) : QUEUES.computeIfAbsent(subscriber, EventQueue::new);
    }
}
