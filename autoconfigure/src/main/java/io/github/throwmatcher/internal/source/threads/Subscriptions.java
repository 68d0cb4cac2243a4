package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Stacks;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.springframework.util.ClassUtils;
import reactor.core.Exceptions;

/** Follows a bare {@code subscribe()} to its end, and takes the capture along with Reactor's signals. */
final class Subscriptions {

    /** The subscriptions that an endless source feeds beside others. Each of the others is waited for by itself. */
    private static final WeakIdentityMap<Ticket, Boolean> PARTLY_ENDLESS = new WeakIdentityMap<>();

    /** Operators that run a callback after the last signal, and can then only log what it throws. */
    private static final Pattern AFTER_THE_END = Pattern.compile(
            ".*\\.(FluxDoFinally.*\\.runFinally|FluxPeek\\.after\\w+WithFailure|MonoPeekTerminal.*\\.(onNext|tryOnNext|onComplete|onError|poll))");

    static final Advice ITEM = Subscriptions::item;
    static final Advice END = Subscriptions::end;

    private static final Consumer<Object> WEAVE_ITEMS =
            Weaving.forImplementers(ITEM, ClassUtils.getMethod(Subscriber.class, "onNext", Object.class));
    private static final Consumer<Object> WEAVE_ENDS = Weaving.forImplementers(
            END,
            ClassUtils.getMethod(Subscriber.class, "onError", Throwable.class),
            ClassUtils.getMethod(Subscriber.class, "onComplete"));

    private Subscriptions() {}

    static void subscribed(Invocation call) {
        Ticket ticket = Tickets.issue(call.self(), Kind.SUBSCRIPTION, ThreadTracker.current());
        if (ticket != null) {
            ticket.work.run(() -> {}); // It has started, though its own subscriber may hear nothing until the end.
        }
    }

    static void carry(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Object subscriber = call.argument(0);
        if (tracker != null && subscriber != null) {
            WEAVE_ITEMS.accept(subscriber);
            WEAVE_ENDS.accept(subscriber);
            Ticket fed = SubscriberChains.isBare(subscriber) ? null : SubscriberChains.subscriptionFedBy(subscriber);
            if (fed == null) {
                Tickets.carry(subscriber, Kind.SUBSCRIPTION, tracker);
            } else {
                TrackedWork work = PARTLY_ENDLESS.get(fed) == null ? fed.work.part() : fed.work.fork(fed.work.name());
                Tickets.cancelWith(Tickets.put(subscriber, work, tracker), fed.task);
            }
        }
    }

    /** A mono's item is also its end. */
    static Advice.@Nullable Exit item(Invocation call) {
        if (call.self().getClass().getName().equals("reactor.core.publisher.LambdaMonoSubscriber")) {
            return end(call);
        }
        Ticket ticket = Tickets.of(call.self());
        return ticket == null ? null : signal(TaskRun.step(ticket));
    }

    static Advice.@Nullable Exit end(Invocation call) {
        Ticket ticket = Tickets.take(call.self());
        if (ticket == null) {
            return null;
        }
        Advice.Exit signal = signal(TaskRun.begin(ticket));
        return (result, thrown) -> {
            signal.leave(result, thrown);
            releaseSourcesOf(call.self());
        };
    }

    static void disposed(Invocation call) {
        Tickets.cancelled(call);
        releaseSourcesOf(call.self());
    }

    /** A source that has been cancelled never says that it has ended. One that is in the middle of a signal still holds the work. */
    private static void releaseSourcesOf(Object subscriber) {
        Tickets.cancelledWith(subscriber).forEach(source -> source.work.end());
    }

    /** Reactor also drops what arrives after a cancellation, such as the interrupt of a task that timed out. */
    static void dropped(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        if (tracker == null || !(call.argument(0) instanceof Throwable dropped)) {
            return;
        }
        boolean hasNoConsumer = Exceptions.isErrorCallbackNotImplemented(dropped);
        Throwable exception = hasNoConsumer ? Objects.requireNonNullElse(dropped.getCause(), dropped) : dropped;
        TaskRun run = TaskRun.current();
        if (run != null && SubscriberChains.isBare(run.ticket.task)) {
            run.ticket.work.fail(exception);
        } else if (hasNoConsumer || isFromCleanUp(exception)) {
            Tickets.unawaited(Kind.SUBSCRIPTION, tracker).fail(exception);
        }
    }

    /** A subscription that only such a source feeds is no longer waited for. */
    static void endless(Invocation call) {
        if (ThreadTracker.current() != null) {
            for (SubscriberChains.Way way : SubscriberChains.fromEndless(call.argument(0))) {
                if (way.isMerged()) {
                    PARTLY_ENDLESS.put(way.subscription(), true);
                    way.subscription().work.end();
                } else {
                    way.subscription().work.abandon();
                }
            }
        }
    }

    static void delayed(Invocation call) {
        Object mono = call.self();
        if (ThreadTracker.current() != null) {
            long delay = PrivateField.read(mono, "delay", Long.class);
            TimeUnit unit = PrivateField.read(mono, "unit", TimeUnit.class);
            if (ThreadTracker.forDelay(unit.toNanos(delay)) == null) {
                SubscriberChains.fromEndless(call.argument(0)).stream()
                        .filter(way -> !way.isMerged())
                        .forEach(way -> way.subscription().work.abandon());
            }
        }
    }

    /** What a subscriber throws goes back to its source, which is not the end of it. */
    private static Advice.Exit signal(TaskRun run) {
        return (result, thrown) -> run.leave(result, null);
    }

    /** The same operators also drop a signal that comes too late, but then their callback has not thrown it. */
    private static boolean isFromCleanUp(Throwable exception) {
        StackWalker.StackFrame dropping = Stacks.frameBelow("onErrorDropped").orElse(null);
        return dropping != null
                && AFTER_THE_END
                        .matcher(dropping.getClassName() + "." + dropping.getMethodName())
                        .matches()
                && (!dropping.getMethodName().equals("onError")
                        || Throwables.framesOf(exception)
                                .anyMatch(frame -> frame.getClassName().equals(dropping.getClassName())));
    }
}
