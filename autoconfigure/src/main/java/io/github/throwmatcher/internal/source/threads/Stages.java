package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.JdkAccess;
import io.github.throwmatcher.internal.support.Stacks;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the function of a stage that the application has attached to a {@link CompletableFuture}, whichever thread
 * completes that. The JDK keeps each such function in a {@code Completion}, and fires it at least once.
 */
final class Stages {

    static final String NESTED = "java.util.concurrent.CompletableFuture$";
    static final String WITH_FUNCTION =
            "UniApply UniAccept UniRun UniCompose UniWhenComplete UniHandle UniExceptionally "
                    + "UniComposeExceptionally BiApply BiAccept BiRun OrApply OrAccept OrRun";

    /** Passes a result on, with no function. That is how a stage that composes waits for the future that it was given. */
    static final String RELAY = "UniRelay";

    private static final Function<Object, @Nullable Object> SOURCE = field("UniCompletion", "src");
    private static final Function<Object, @Nullable Object> DEPENDENT = field("UniCompletion", "dep");
    private static final Map<String, Function<Object, @Nullable Object>> FUNCTIONS = Arrays.stream(
                    WITH_FUNCTION.split(" ", -1))
            .collect(Collectors.toMap(name -> NESTED + name, name -> field(name, "fn")));

    private Stages() {}

    static void attached(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Object completion = call.argument(1) != null ? call.argument(1) : call.argument(0);
        if (tracker == null || completion == null) {
            return;
        }
        boolean isRelay = completion.getClass().getName().equals(NESTED + RELAY);
        Object dependent =
                isRelay || !CompletableFutures.isBystander(functionOf(completion)) ? DEPENDENT.apply(completion) : null;
        if (dependent == null) {
            return;
        }
        Ticket ticket = isRelay ? ticketOfRelay(completion, tracker) : Tickets.issue(completion, Kind.STAGE, tracker);
        if (ticket != null) {
            Tickets.cancelWith(ticket, dependent);
            if (CompletableFutures.resultOf(dependent) != null) {
                ticket.cancel();
            }
        }
    }

    /** A completion lets go of its dependent future once it has run. */
    static Advice.@Nullable Exit fire(Invocation call) {
        Object completion = call.self();
        Advice.Exit shown = completion.getClass().getName().equals(NESTED + "UniComposeExceptionally")
                ? CompletableFutures.shownTo(
                        functionOf(completion), CompletableFutures.resultOf(SOURCE.apply(completion)))
                : null;
        Ticket ticket = Tickets.of(completion);
        if (ticket == null) {
            return shown;
        }
        TaskRun run = TaskRun.step(ticket);
        return (result, thrown) -> {
            if (DEPENDENT.apply(completion) == null) {
                ticket.cancel();
            }
            run.leave(result, thrown);
            if (shown != null) {
                shown.leave(result, thrown);
            }
        };
    }

    /** One that composes keeps its dependent for longer. Its function runs in this firing, which holds a part of the work. */
    static void hasItsTurn(Invocation call) {
        Tickets.cancel(call.self());
    }

    /**
     * Advice for a method that completes a future from outside, as a timeout or a cancellation does. The stage that would
     * have completed it can no longer run, and nothing is waiting any more for the stages that lead only to that one.
     */
    static void completedFromOutside(Invocation call) {
        Deque<Object> givenUp = new ArrayDeque<>(List.of(call.self()));
        while (!givenUp.isEmpty()) {
            for (Ticket ticket : Tickets.cancelledWith(givenUp.remove())) {
                Object source = SOURCE.apply(ticket.task);
                ticket.cancel();
                if (source instanceof CompletableFuture<?> before
                        && !Tickets.cancelledWith(before).isEmpty()
                        && before.getNumberOfDependents() == 1) {
                    givenUp.add(before);
                }
            }
        }
    }

    private static @Nullable Ticket ticketOfRelay(Object relay, ThreadTracker tracker) {
        String attachedBy = Stacks.callerOf("unipush");
        TaskRun run = TaskRun.current();
        if (attachedBy.equals("tryFire")) {
            boolean isOfFollowedStage =
                    run != null && run.ticket.task.getClass().getName().startsWith(NESTED + "UniCompose");
            return run != null && isOfFollowedStage ? Tickets.put(relay, run.ticket.work.part(), tracker) : null;
        }
        return attachedBy.startsWith("uniCompose") ? Tickets.issue(relay, Kind.STAGE, tracker) : null;
    }

    private static @Nullable Object functionOf(Object completion) {
        Function<Object, @Nullable Object> function =
                FUNCTIONS.get(completion.getClass().getName());
        return function == null ? null : function.apply(completion);
    }

    private static Function<Object, @Nullable Object> field(String nestedClass, String name) {
        return JdkAccess.field("CompletableFuture$" + nestedClass, name);
    }
}
