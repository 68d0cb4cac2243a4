package io.github.throwmatcher.internal.thread.reactor;

import io.github.throwmatcher.internal.reflect.PrivateField;
import io.github.throwmatcher.internal.thread.handover.Kind;
import io.github.throwmatcher.internal.thread.ticket.TaskRun;
import io.github.throwmatcher.internal.thread.ticket.ThreadTracker;
import io.github.throwmatcher.internal.thread.ticket.Ticket;
import io.github.throwmatcher.internal.thread.ticket.Tickets;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import io.github.throwmatcher.internal.thread.weave.Weaving;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.springframework.util.ClassUtils;
import reactor.core.Exceptions;
import reactor.core.Scannable;

/** Follows a bare {@code subscribe()} to its end, and takes the capture along with Reactor's signals. */
final class Subscriptions {

    /** Subscribers with these in their names feed an operator that has other sources too. */
    private static final Pattern ONE_OF_SEVERAL = Pattern.compile("Inner|Other|Timeout|First|Boundary");

    private static final Consumer<Object> WEAVE_ITEMS = Weaving.forImplementers(
            Subscriptions::item, ClassUtils.getMethod(Subscriber.class, "onNext", Object.class));
    private static final Consumer<Object> WEAVE_ENDS = Weaving.forImplementers(
            Subscriptions::end,
            ClassUtils.getMethod(Subscriber.class, "onError", Throwable.class),
            ClassUtils.getMethod(Subscriber.class, "onComplete"));

    private Subscriptions() {}

    static void subscribed(Invocation call) {
        Tickets.issue(call.self(), Kind.SUBSCRIPTION, ThreadTracker.current());
    }

    static void carry(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Object subscriber = call.argument(0);
        if (tracker != null && subscriber != null) {
            WEAVE_ITEMS.accept(subscriber);
            WEAVE_ENDS.accept(subscriber);
            Tickets.carry(subscriber, Kind.SUBSCRIPTION, tracker);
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
        return ticket == null ? null : signal(TaskRun.begin(ticket));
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
        if (run != null && isBareSubscriber(run.ticket().task())) {
            run.ticket().work().fail(exception);
        } else if (hasNoConsumer) {
            Tickets.unawaited(Kind.SUBSCRIPTION, tracker).fail(exception);
        }
    }

    /** A subscription that only such a source feeds is no longer waited for. */
    static void endless(Invocation call) {
        Scannable link = ThreadTracker.current() == null ? null : Scannable.from(call.argument(0));
        while (link != null && link.isScanAvailable() && !isOneOfSeveral(link)) {
            Ticket ticket = isBareSubscriber(link) ? Tickets.of(link) : null;
            if (ticket != null) {
                ticket.work().abandon();
                return;
            }
            link = link.scan(Scannable.Attr.ACTUAL);
        }
    }

    static void delayed(Invocation call) {
        Object mono = call.self();
        if (ThreadTracker.current() != null) {
            long delay = PrivateField.of(mono.getClass(), "delay").require(mono, Long.class);
            TimeUnit unit = PrivateField.of(mono.getClass(), "unit").require(mono, TimeUnit.class);
            if (ThreadTracker.forDelay(unit.toNanos(delay)) == null) {
                endless(call);
            }
        }
    }

    /** What a subscriber throws goes back to its source, which is not the end of it. */
    private static Advice.Exit signal(TaskRun run) {
        return (result, thrown) -> run.leave(result, null);
    }

    private static boolean isOneOfSeveral(Object subscriber) {
        return ONE_OF_SEVERAL.matcher(subscriber.getClass().getName()).find();
    }

    private static boolean isBareSubscriber(Object subscriber) {
        return subscriber.getClass().getName().startsWith("reactor.core.publisher.Lambda");
    }
}
