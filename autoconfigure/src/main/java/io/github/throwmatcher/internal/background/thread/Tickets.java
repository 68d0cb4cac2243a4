package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.capture.Work;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The tickets of tasks that can be handed over only once: threads, futures, timer tasks, subscribers and coroutines. */
final class Tickets {

    private static final Map<Identity, Ticket> BY_TASK = new ConcurrentHashMap<>();

    /** Tickets whose task is not the object that gets cancelled, with the way to tell that it was. */
    private static final Map<Ticket, BooleanSupplier> INDIRECT = new ConcurrentHashMap<>();

    private Tickets() {}

    /** Null if the work is not waited for, or has a ticket already. */
    static @Nullable Ticket issue(Object task, Kind kind, @Nullable Following following) {
        if (following == null || of(task) != null) {
            return null;
        }
        Work work = following.follow(kind);
        return work == null ? null : put(task, work, following);
    }

    /** As {@link #issue}, for the advice of a method that may refuse the task. */
    static Advice.@Nullable Exit handOver(Object task, Kind kind, @Nullable Following following) {
        Ticket ticket = issue(task, kind, following);
        return ticket == null ? null : ticket::cancelIfRefused;
    }

    /** The task is not waited for, but takes the capture along to wherever it runs. */
    static void carry(Object task, Kind kind, Following following) {
        if (of(task) == null) {
            Run run = Run.current();
            HandOver name = new HandOver(kind.noun(), run == null ? null : run.line(), false);
            put(task, Work.unawaited(following.capture(), name), following);
        }
    }

    static Ticket put(Object task, Work work, Following following) {
        Ticket ticket = new Ticket(task, work, following, Tickets::withdraw);
        if (BY_TASK.putIfAbsent(new Identity(task), ticket) == null) {
            following.keep(ticket);
        } else {
            work.endPart();
        }
        return ticket;
    }

    static @Nullable Ticket of(Object task) {
        return BY_TASK.isEmpty() ? null : BY_TASK.get(new Identity(task));
    }

    /** For a task that is about to run. */
    static @Nullable Ticket take(Object task) {
        Ticket ticket = of(task);
        return ticket != null && ticket.take() ? ticket : null;
    }

    static void cancel(Object task) {
        Ticket ticket = of(task);
        if (ticket != null) {
            ticket.cancel();
        }
    }

    static void cancelled(Invocation call) {
        cancel(call.self());
        cancelThoseDue();
    }

    /** The condition is tried whenever something is cancelled. */
    static void cancelWhen(Ticket ticket, BooleanSupplier condition) {
        INDIRECT.put(ticket, condition);
        if (!ticket.equals(of(ticket.task()))) {
            INDIRECT.remove(ticket);
        }
    }

    static void cancelThoseDue() {
        INDIRECT.forEach((ticket, condition) -> {
            if (condition.getAsBoolean()) {
                ticket.cancel();
            }
        });
    }

    private static boolean withdraw(Ticket ticket) {
        boolean found = BY_TASK.remove(new Identity(ticket.task()), ticket);
        INDIRECT.remove(ticket);
        return found;
    }
}
