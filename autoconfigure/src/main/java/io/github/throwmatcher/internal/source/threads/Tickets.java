package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tickets of tasks that can be handed over only once: threads, futures, timer tasks, subscribers and coroutines. */
final class Tickets {

    // No look-up asks isEmpty() first: while other threads add and remove, that can be true of a map that has entries.
    private static final Map<Identity, Ticket> BY_TASK = new ConcurrentHashMap<>();

    /** Tickets whose task is not the object that gets cancelled, by that object. */
    private static final Map<Identity, Set<Ticket>> INDIRECT = new ConcurrentHashMap<>();

    private static final Map<Ticket, Identity> CANCELLED_WITH = new ConcurrentHashMap<>();

    private Tickets() {}

    /** Returns null if the work is not waited for, or has a ticket already. */
    static @Nullable Ticket issue(Object task, Kind kind, @Nullable ThreadTracker tracker) {
        if (tracker == null || of(task) != null) {
            return null;
        }
        TrackedWork work = startWork(kind, tracker);
        return work == null ? null : put(task, work, tracker);
    }

    /** Counts the work that the current thread is handing over. Null if it is not waited for. */
    static @Nullable TrackedWork startWork(Kind kind, ThreadTracker tracker) {
        AnnouncedTask announced = AnnouncedTask.take();
        if (announced != null) {
            return announced.start(kind, tracker);
        }
        HandOver name = WaitingRule.judge(kind, tracker.application, TaskRun.currentName(), false);
        return name == null ? null : tracker.capture.start(name);
    }

    /** Work that is not waited for, named by the line that led to it. */
    static TrackedWork unawaited(Kind kind, ThreadTracker tracker) {
        return tracker.capture.unawaited(WaitingRule.name(kind.noun(), tracker.application, TaskRun.currentName()));
    }

    /** Advice for the method of a task that is the whole of its run. */
    static Advice.@Nullable Exit run(Invocation call) {
        Ticket ticket = take(call.self());
        return ticket == null ? null : TaskRun.begin(ticket)::leave;
    }

    /** As {@link #issue}, for the advice of a method that may refuse the task. */
    static Advice.@Nullable Exit handOver(Object task, Kind kind, @Nullable ThreadTracker tracker) {
        Ticket ticket = issue(task, kind, tracker);
        return ticket == null ? null : ticket::cancelIfRefused;
    }

    /** The task is not waited for, but takes the capture along to wherever it runs. */
    static void carry(Object task, Kind kind, ThreadTracker tracker) {
        if (of(task) == null) {
            HandOver around = TaskRun.currentName();
            HandOver name = new HandOver(kind.noun(), around == null ? null : around.line(), false);
            put(task, tracker.capture.unawaited(name), tracker);
        }
    }

    static Ticket put(Object task, TrackedWork work, ThreadTracker tracker) {
        Ticket ticket = new Ticket(task, work, tracker, Tickets::withdraw);
        if (BY_TASK.putIfAbsent(new Identity(task), ticket) == null) {
            tracker.keep(ticket);
        } else {
            work.end();
        }
        return ticket;
    }

    static @Nullable Ticket of(Object task) {
        return BY_TASK.get(new Identity(task));
    }

    /** Takes the ticket of a task that is about to run. Returns null if it has none. */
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
    }

    /** Files the ticket under another object, for {@link #cancelledWith} to find when that is cancelled. */
    static void cancelWith(Ticket ticket, Object other) {
        Identity key = new Identity(other);
        INDIRECT.compute(key, (same, known) -> {
            Set<Ticket> tickets = known != null ? known : ConcurrentHashMap.newKeySet(1);
            tickets.add(ticket);
            return tickets;
        });
        CANCELLED_WITH.put(ticket, key);
        if (!ticket.equals(of(ticket.task))) {
            unfile(ticket); // It was taken meanwhile.
        }
    }

    static List<Ticket> cancelledWith(Object other) {
        Set<Ticket> tickets = INDIRECT.get(new Identity(other));
        return tickets == null ? List.of() : List.copyOf(tickets);
    }

    private static void unfile(Ticket ticket) {
        Identity key = CANCELLED_WITH.remove(ticket);
        if (key != null) {
            INDIRECT.computeIfPresent(
                    key, (same, tickets) -> tickets.remove(ticket) && tickets.isEmpty() ? null : tickets);
        }
    }

    private static boolean withdraw(Ticket ticket) {
        boolean found = BY_TASK.remove(new Identity(ticket.task), ticket);
        unfile(ticket);
        return found;
    }
}
