package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.JdkAccess;
import io.github.throwmatcher.internal.core.Relay;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Notes each exception that goes into a {@link CompletableFuture}, each step that it takes along a chain, and each look at
 * it. The JDK keeps a failure in an {@code AltResult}, which stands for the future here.
 */
final class CompletableFutures {

    /** These are shown a failure and do nothing about it: a timeout's canceller, a cache, the coroutine behind a future. */
    private static final Pattern BYSTANDERS = Pattern.compile(
            "(java\\.util\\.concurrent|com\\.github\\.benmanes\\.caffeine|org\\.springframework\\.cache)\\..*"
                    + "|kotlinx\\.coroutines\\.future\\.CompletableFutureCoroutine");

    private static final Function<Object, @Nullable Object> RESULT = JdkAccess.field("CompletableFuture", "result");

    private static final Function<Object, @Nullable Object> EXCEPTION =
            JdkAccess.field("CompletableFuture$AltResult", "ex");

    /** The result that a bystander is being shown. If it fails another future with the same exception, that is the same failure. */
    private record ShownToBystander(Object result) {}

    /** While a library fails its future for this work, the future's failure counts as this exception. */
    private record FailedByLibrary(TrackedWork work, Throwable exception) {}

    private CompletableFutures() {}

    /** The failure in a future of any kind. Where that is not one of the JDK's, only the exception can stand for it. */
    static FutureFailure failureOf(@Nullable Object future, Throwable exception) {
        Object holder = future instanceof CompletableFuture ? RESULT.apply(future) : future;
        boolean isKnown =
                future instanceof CompletableFuture || future instanceof FutureTask || future instanceof ForkJoinTask;
        return FutureFailure.in(holder != null && isKnown ? holder : Wrappers.core(exception));
    }

    /** Enters the time in which a library gives the exception to a future that the application has, on behalf of this work. */
    static Scope failingFor(TrackedWork work, Throwable exception) {
        return work.enterOwner(new FailedByLibrary(work, exception));
    }

    /** Advice for the method that makes a result of what a task or a stage's function has thrown. */
    static Advice.Exit ofFunction(Invocation call) {
        return (result, thrown) -> created(result, true);
    }

    /** Advice for {@code completeExceptionally}, which does nothing to a future that is done, and for {@code failedFuture}. */
    static Advice.Exit byHand(Invocation call) {
        return (result, thrown) -> {
            if (thrown == null && result != null && !Boolean.FALSE.equals(result)) {
                Object future = result instanceof CompletableFuture ? result : call.self();
                created(RESULT.apply(future), false);
            }
        };
    }

    /** Advice for the methods that give one future's result to the next. That is their last argument. */
    static Advice.@Nullable Exit passedOn(Invocation call) {
        Object source = call.argument(1) != null ? call.argument(1) : call.argument(0);
        Throwable exception = exceptionIn(source);
        if (source == null || exception == null) {
            // whenComplete passes on a success too, as the source of what its own function has thrown.
            return call.argument(0) instanceof Throwable ? ofFunction(call) : null;
        }
        return (result, thrown) -> {
            FutureFailure failure = FutureFailure.in(source);
            if (result != null) {
                failure.passOnTo(result);
            }
            ThreadTracker tracker = ThreadTracker.current();
            if (tracker != null) {
                failure.raiseForOwner(exception, tracker, isRunningAStage());
            }
        };
    }

    /** Advice for a method whose first argument is a result that it throws. */
    static void reported(Invocation call) {
        markRead(call.argument(0));
    }

    /** The arguments are a future's result, and the function that is about to be shown it. */
    static Advice.@Nullable Exit handled(Invocation call) {
        return shownTo(call.argument(1), call.argument(0));
    }

    /** Advice for the end of a method that tells its caller whether the future has failed. */
    static Advice.Exit lookedAt(Invocation call) {
        return (answer, thrown) -> {
            if (Boolean.TRUE.equals(answer) || answer instanceof Throwable || FutureTasks.isFailedState(answer)) {
                markRead(RESULT.apply(call.self()));
            }
        };
    }

    /** Advice for {@code exceptionallyCompose} on a future that has failed already. */
    static Advice.@Nullable Exit composedOnFailure(Invocation call) {
        return shownTo(call.argument(1), RESULT.apply(call.self()));
    }

    static Advice.@Nullable Exit shownTo(@Nullable Object function, @Nullable Object result) {
        if (exceptionIn(result) == null) {
            return null;
        }
        if (!isBystander(function)) {
            markRead(result);
            return null;
        }
        return Scope.about(new ShownToBystander(Objects.requireNonNull(result)))::leave;
    }

    static boolean isBystander(@Nullable Object function) {
        return function == null
                || function instanceof Relay.Bystander
                || BYSTANDERS.matcher(function.getClass().getName()).matches();
    }

    static @Nullable Object resultOf(@Nullable Object future) {
        return future == null ? null : RESULT.apply(future);
    }

    /** The exception in a future's private result, if that is a failure. */
    static @Nullable Throwable exceptionIn(@Nullable Object result) {
        return result != null && result.getClass().getName().equals("java.util.concurrent.CompletableFuture$AltResult")
                ? (Throwable) EXCEPTION.apply(result)
                : null;
    }

    private static void created(@Nullable Object result, boolean isOfTask) {
        Throwable exception = exceptionIn(result);
        if (result == null || exception == null) {
            return;
        }
        ShownToBystander bystander = Scope.find(ShownToBystander.class);
        Object shown = bystander == null ? null : bystander.result();
        Throwable relayed = exceptionIn(shown);
        if (shown != null && relayed != null && Wrappers.carries(exception, relayed)) {
            FutureFailure.in(result).takeOver(FutureFailure.in(shown));
            return;
        }
        ThreadTracker tracker = ThreadTracker.current();
        FailedByLibrary forWork = Scope.findInnermost(FailedByLibrary.class);
        if (tracker != null && forWork != null) {
            FutureFailure.in(result).raise(forWork.exception(), forWork.work(), tracker);
        } else if (tracker != null) {
            FutureFailure.in(result).raiseForOwner(exception, tracker, isOfTask);
        }
    }

    private static boolean isRunningAStage() {
        TaskRun run = TaskRun.current();
        return run != null && run.ticket.task instanceof CompletableFuture.AsynchronousCompletionTask;
    }

    static void markRead(@Nullable Object result) {
        if (result != null && exceptionIn(result) != null) {
            FutureFailure.in(result).markRead();
        }
    }
}
