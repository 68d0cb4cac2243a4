package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Agent;
import io.github.throwmatcher.internal.support.ApplicationCode;
import io.github.throwmatcher.internal.support.FinalFieldRefusedException;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Follows work onto any thread. Nothing is attached or woven until the first capture asks for it. */
public final class Threads {

    private static final String NEWER_VERSION =
            "use a version of ThrowMatcher that supports this version of Java, Reactor and Kotlin";
    private static final Set<ThreadTracker> OPEN = ConcurrentHashMap.newKeySet();

    private static volatile @Nullable Weaving weaving;

    /** Why the weaving cannot be relied on. Once it is set, it stays. */
    private static volatile @Nullable BlindSpot blindSpot;

    private Threads() {}

    /**
     * Follows the capture's work onto any thread until it is closed.
     *
     * @param horizon a timer that is due after this long is not waited for
     */
    public static void follow(
            Capture capture, Duration horizon, ApplicationCode application, Supplier<List<HookPoint>> points) {
        Weaving woven =
                weaving != null || blindSpot != null ? weaving : OwnThreads.beyondStaticMocks(() -> weave(points));
        if (woven != null) {
            track(capture, horizon, application, woven);
        }
        BlindSpot failure = blindSpot;
        if (failure != null) {
            capture.cannotFollow(failure);
        }
    }

    /** Adds optional hook points to those of {@link #follow}. Without an agent nothing happens. */
    public static void weaveToo(List<HookPoint> points) {
        Weaving woven = weaving;
        if (woven != null) {
            woven.add(points);
        }
    }

    /** Whether the hooks in woven classes are sure to be active for as long as the capture is open. */
    public static boolean areFollowedFor(@Nullable Capture capture) {
        return blindSpot == null && ThreadTracker.of(capture, 0) != null;
    }

    /** Runs code that hands the work to an executor. The executor's task then counts as a part of that work, and not as more work. */
    public static <T extends @Nullable Object> T handingOver(TrackedWork work, Supplier<T> submission) {
        try (Scope announced = AnnouncedTask.enterFor(work)) {
            return submission.get();
        }
    }

    /** Runs a library's code that fails a future of the application's. The exception counts unless somebody reads that future. */
    public static void failingFuture(TrackedWork work, Throwable exception, Runnable completion) {
        if (!areFollowedFor(work.owner())) {
            work.failInFuture(exception, null);
            completion.run();
            return;
        }
        try (Scope failing = CompletableFutures.failingFor(work, exception)) {
            completion.run();
        }
    }

    /**
     * Fails the work with an exception that goes into a future. Where threads are followed, it counts unless somebody reads that future.
     *
     * @param future is asked when all the work has ended, since a task may fail before its caller has been given that
     */
    public static void failInFuture(TrackedWork work, Throwable exception, Supplier<@Nullable Object> future) {
        ThreadTracker tracker = ThreadTracker.ownTrackerOf(work.owner());
        Supplier<FutureFailure> failure = () -> CompletableFutures.failureOf(future.get(), exception);
        work.failInFuture(exception, tracker == null ? null : FutureFailure.readsOf(failure, tracker));
    }

    private static void track(Capture capture, Duration horizon, ApplicationCode application, Weaving woven) {
        ThreadTracker tracker = capture.resources()
                .computeIfAbsent(ThreadTracker.class, () -> new ThreadTracker(capture, horizon, application));
        OPEN.add(tracker);
        woven.users().incrementAndGet();
        capture.resources().onClose(tracker, () -> {
            tracker.close();
            woven.users().decrementAndGet();
            OPEN.remove(tracker);
        });
    }

    private static synchronized @Nullable Weaving weave(Supplier<List<HookPoint>> points) {
        if (weaving == null && blindSpot == null && attach()) {
            try {
                Weaving started = Weaving.get();
                started.tell(new WeavingFailureListener());
                started.add(points.get());
                Scope.onNewThreads(ThreadStarts::enterOwnTask);
                if (blindSpot == null) {
                    ApplicationCode none = ApplicationCode.of(List.of(), List.of());
                    SelfTest.run(capture -> track(capture, SelfTest.PATIENCE, none, started));
                }
                weaving = started;
            } catch (Exception | LinkageError failure) {
                broke(failure);
            }
        }
        return weaving;
    }

    /** Attaching mostly waits for another process. Meanwhile the logging system starts, unless the application has started it. */
    private static boolean attach() {
        CompletableFuture<?> attached = CompletableFuture.supplyAsync(Agent::instrumentation, OwnThreads::execute);
        DebugLog.attaching();
        try {
            attached.join();
            return true;
        } catch (CompletionException refused) {
            DebugLog.skipped("threads", "the JVM let no agent attach");
            blindSpot = new BlindSpot(
                    "following threads needs a Java agent, and this JVM let none attach: " + refused.getCause(),
                    Agent.FIX + "\nor leave threads out with throwmatcher.unfollow=threads");
            return false;
        }
    }

    /** From now on silence proves nothing, for any capture that relies on the weaving. */
    private static void broke(Throwable failure) {
        BlindSpot broken = new BlindSpot(
                "threads could not be hooked: " + NestedExceptionUtils.getMostSpecificCause(failure), NEWER_VERSION);
        DebugLog.blindSpot(broken);
        blindSpot = broken;
        OPEN.forEach(tracker -> tracker.capture.cannotFollow(broken));
    }

    private static final class WeavingFailureListener implements Weaving.Listener {

        @Override
        public void inWeaving(Throwable failure) {
            broke(failure);
        }

        /** The advice was about the thread's own capture, or about a task that one of the call's objects is. */
        @Override
        public void inAdvice(Invocation call, Throwable failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            String fix = "mend the application's task, pool or queue if that threw it; otherwise " + NEWER_VERSION;
            BlindSpot missed = failure instanceof FinalFieldRefusedException
                    ? BlindSpot.ofBrokenHook("a task", failure)
                    : new BlindSpot("a hook on threads has failed, and may have missed some work: " + cause, fix);
            Stream<ThreadTracker> ofTasks =
                    call.objects().map(Tickets::of).filter(Objects::nonNull).map(ticket -> ticket.tracker);
            Stream.concat(Stream.ofNullable(ThreadTracker.current()), ofTasks)
                    .forEach(tracker -> tracker.capture.cannotFollow(missed));
        }
    }
}
