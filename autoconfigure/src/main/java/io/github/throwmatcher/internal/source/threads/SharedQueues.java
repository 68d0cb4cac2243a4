package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.Optional;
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
        queueOf(call.self(), tracker).ifPresent(queue -> queue.scheduledBy(tracker, call.self()));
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
        queueOf(call.self(), null).ifPresent(queue -> queue.handle(call.argument(3)));
    }

    static Advice.Exit drain(Invocation call) {
        return (result, thrown) -> queueOf(call.self(), null).ifPresent(queue -> queue.taskEnded(call.self(), thrown));
    }

    static void cancelled(Invocation call) {
        queueOf(call.self(), null).ifPresent(EventQueue::dropEvents);
    }

    private static void add(Object subscriber, @Nullable Object event) {
        ThreadTracker tracker = ThreadTracker.current();
        if (event != null) {
            queueOf(subscriber, tracker).ifPresent(queue -> queue.add(event, tracker, subscriber));
        }
    }

    /** Finds the subscriber's queue, or makes one if a tracker is given. So nothing is kept where no followed thread has emitted. */
    private static Optional<EventQueue> queueOf(Object subscriber, @Nullable ThreadTracker tracker) {
        return Optional.ofNullable(
                tracker == null ? QUEUES.get(subscriber) : QUEUES.computeIfAbsent(subscriber, EventQueue::new));
    }
}
