package io.github.throwmatcher.internal.thread.jdk;

import io.github.throwmatcher.internal.support.Relay;
import io.github.throwmatcher.internal.thread.handover.Kind;
import io.github.throwmatcher.internal.thread.ticket.Reads;
import io.github.throwmatcher.internal.thread.ticket.TaskRun;
import io.github.throwmatcher.internal.thread.ticket.ThreadTracker;
import io.github.throwmatcher.internal.thread.ticket.Ticket;
import io.github.throwmatcher.internal.thread.ticket.Tickets;
import io.github.throwmatcher.internal.thread.weave.Advice;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import io.github.throwmatcher.internal.thread.weave.JdkAccess;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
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

    /** These are shown a failure and do nothing about it: a timeout's canceller, a cache that logs. */
    private static final Pattern BYSTANDERS =
            Pattern.compile("(java\\.util\\.concurrent|com\\.github\\.benmanes\\.caffeine)\\..*");

    private static final Function<Object, @Nullable Object> RESULT = JdkAccess.field("CompletableFuture", "result");
    private static final Function<Object, @Nullable Object> EXCEPTION = field("AltResult", "ex");
    private static final Function<Object, @Nullable Object> SOURCE = field("UniCompletion", "src");
    private static final Function<Object, @Nullable Object> DEPENDENT = field("UniCompletion", "dep");
    private static final Map<String, Function<Object, @Nullable Object>> FUNCTIONS = Arrays.stream(
                    WITH_FUNCTION.split(" ", -1))
            .collect(Collectors.toMap(name -> NESTED + name, name -> field(name, "fn")));

    private Stages() {}

    static void attached(Invocation call) {
        ThreadTracker tracker = ThreadTracker.current();
        Object completion = call.argument(1) != null ? call.argument(1) : call.argument(0);
        if (tracker == null || completion == null || !hasOwnFunction(completion)) {
            return;
        }
        Object dependent = DEPENDENT.apply(completion);
        Ticket ticket = dependent == null ? null : Tickets.issue(completion, Kind.STAGE, tracker);
        if (ticket != null && dependent != null) {
            Tickets.cancelWhen(ticket, () -> exceptionIn(RESULT.apply(dependent)) instanceof CancellationException);
        }
    }

    /** A completion lets go of its dependent future once it has run. */
    static Advice.@Nullable Exit fire(Invocation call) {
        Object completion = call.self();
        if (completion.getClass().getName().endsWith("$UniComposeExceptionally")) {
            noteRead(SOURCE.apply(completion));
        }
        Ticket ticket = Tickets.of(completion);
        if (ticket == null) {
            return null;
        }
        TaskRun run = TaskRun.step(ticket);
        return (result, thrown) -> {
            if (DEPENDENT.apply(completion) == null) {
                ticket.cancel();
            }
            run.leave(result, thrown);
        };
    }

    /** One that composes keeps its dependent for longer. Its function runs in this firing, which holds a part of the work. */
    static void hasItsTurn(Invocation call) {
        Tickets.cancel(call.self());
    }

    /** The arguments are a future's result, and the function that is about to be shown it. */
    static void handled(Invocation call) {
        Throwable exception = exceptionIn(call.argument(0));
        if (exception != null && !isBystander(call.argument(1))) {
            Reads.note(exception);
        }
    }

    static void lookedAt(Invocation call) {
        noteRead(call.self());
    }

    private static void noteRead(@Nullable Object future) {
        Throwable exception = future == null ? null : exceptionIn(RESULT.apply(future));
        if (exception != null) {
            Reads.note(exception);
        }
    }

    private static boolean hasOwnFunction(Object completion) {
        Function<Object, @Nullable Object> function =
                FUNCTIONS.get(completion.getClass().getName());
        return function != null && !isBystander(function.apply(completion));
    }

    private static boolean isBystander(@Nullable Object function) {
        return function == null
                || function instanceof Relay
                || BYSTANDERS.matcher(function.getClass().getName()).matches();
    }

    private static @Nullable Throwable exceptionIn(@Nullable Object result) {
        return result != null && result.getClass().getName().equals(NESTED + "AltResult")
                ? (Throwable) EXCEPTION.apply(result)
                : null;
    }

    private static Function<Object, @Nullable Object> field(String nestedClass, String name) {
        return JdkAccess.field("CompletableFuture$" + nestedClass, name);
    }
}
