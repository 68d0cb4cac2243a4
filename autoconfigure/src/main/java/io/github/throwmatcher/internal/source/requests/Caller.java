package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.bytecode.lookahead.LookAhead;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.HeldBack;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.source.threads.Threads;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request, noted for a server that runs on other threads.
 *
 * @param test the Spring test whose own thread sent it
 * @param heldBack where an exception that is kept from the client is noted, if a test of any kind sent it
 */
public record Caller(
        @Nullable Thread thread,
        @Nullable Capture capture,
        @Nullable TestRun test,
        @Nullable HeldBack heldBack,
        Basis basis) {

    /** How it is known whose request it is. */
    public enum Basis {
        /** The client has said so. */
        ANNOUNCED,
        /** No client has said so, but only this call was sending any. */
        UNANNOUNCED,
        /** It may be the call's or another thread's. It never matches, and if it or its work raises anything, silence proves nothing. */
        DOUBTFUL
    }

    /** The sender of a request that a client is sending from the current thread. */
    public static Caller current() {
        Capture capture = CurrentCapture.get();
        TestRun run = ActiveTests.current();
        boolean isOfUnknownOwner = run == null
                ? CurrentCapture.isUnclaimed()
                : !run.isOnItsOwnThread() && (capture == null || capture.isOfTest());
        Capture sole = isOfUnknownOwner ? ActiveTests.soleCapture() : null;
        if (sole == null) {
            if (isOfUnknownOwner) {
                mayBeAnyones();
            }
            return onThisThread(capture, run, Basis.ANNOUNCED);
        }
        if (run != null) {
            return onThisThread(sole, run, Basis.ANNOUNCED); // The test's own code, moved here under a timeout.
        }
        // Had the call started this thread, the advice would know. Without the advice, it may have.
        boolean isAnothers = sole.isOnlyListening() || Threads.areFollowedFor(sole);
        return onThisThread(isAnothers ? null : sole, null, Basis.DOUBTFUL);
    }

    /** The current thread, which is waiting for a response, whoever sent the request. */
    public static Caller waiting() {
        return onThisThread(null, ActiveTests.current(), Basis.ANNOUNCED);
    }

    /**
     * Decides whether an unhandled exception is kept from this caller's test client, which would throw it before any matcher runs. Existing
     * tests rely on that, so it is held back only for a matcher.
     *
     * <p>In a Spring test, an exception that is held and never claimed fails the test. Elsewhere nothing could fail it later, so an exception
     * is held only if no path leads past the matcher, and the test gets a warning should the matcher not run after all.
     *
     * @param request the method and the path, in words
     * @param requested whether the test asked for it with {@code with(capturing())}
     */
    public boolean holdsBack(RequestRecord record, Throwable exception, String request, boolean requested) {
        boolean canFailLater = test != null;
        boolean held = (canFailLater && requested)
                || (thread != null && LookAhead.findsMatcher(thread.getStackTrace(), !canFailLater));
        if (held) {
            record.holdIn(heldBack, Raised.byResult(exception, request));
        }
        return held;
    }

    /** The sender of a request to a mock server that is called on the client's own thread. */
    static Caller inProcess() {
        Caller current = current();
        return new Caller(null, current.capture(), null, null, current.basis());
    }

    /** The sender of a request on a real port that has no header of ours. Returns null if it is not known to be an open call or test. */
    static @Nullable Caller ofUnannounced(int port) {
        List<Capture> senders = ActiveTests.captures()
                .filter(open -> OutgoingRequests.isSender(open, port))
                .toList();
        Capture sole = ActiveTests.soleCapture();
        if (sole == null) {
            return amongParallelTests(senders, port);
        }
        Capture sender = Stream.iterate(sole, Objects::nonNull, Capture::enclosing)
                .filter(senders::contains)
                .findFirst()
                .orElse(null);
        if (sender != null) {
            boolean isSure = sender.isOnlyListening() || !OutgoingRequests.hasRival(sender, port);
            return unannounced(sender, isSure ? Basis.UNANNOUNCED : Basis.DOUBTFUL);
        }
        // Without the advice, the other thread may be the call's. With no sender in sight, the client is unknown.
        boolean isAnothers =
                sole.isOnlyListening() || (Threads.areFollowedFor(sole) && OutgoingRequests.hasRival(sole, port));
        return isAnothers ? null : unannounced(sole, Basis.DOUBTFUL);
    }

    /** Each call that has sent a request may have sent this one. For an explanation it is enough that only one is waiting. */
    private static @Nullable Caller amongParallelTests(List<Capture> senders, int port) {
        if (senders.size() == 1 && senders.get(0).isOnlyListening()) {
            return unannounced(senders.get(0), Basis.UNANNOUNCED);
        }
        // With no sender in sight, a call may have had something else send it, as it does by driving a browser.
        Stream<Capture> suspects = !senders.isEmpty()
                ? senders.stream()
                : ActiveTests.captures().filter(open -> OutgoingRequests.mayHaveHadItSent(open, port));
        suspects.forEach(suspect -> suspect.cannotFollow(SentRequests.BESIDE_ANOTHER_TEST));
        mayBeAnyones();
        return null;
    }

    /** A response that a call returns, and that leads to none of its own requests, may be to this one. */
    private static void mayBeAnyones() {
        ActiveTests.captures().forEach(open -> SentRequests.of(open).mayHaveMissedOne());
    }

    private static Caller onThisThread(@Nullable Capture capture, @Nullable TestRun run, Basis basis) {
        TestRun test = run == null ? null : run.answersForThisThread();
        HeldBack heldBack = test != null ? test.heldBack() : run == null ? null : run.heldOnTrust();
        return new Caller(Thread.currentThread(), capture, test, heldBack, basis);
    }

    private static Caller unannounced(Capture capture, Basis basis) {
        return new Caller(null, capture, null, null, basis);
    }
}
