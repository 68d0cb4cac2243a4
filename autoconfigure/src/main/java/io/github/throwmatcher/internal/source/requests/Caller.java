package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.HeldBack;
import io.github.throwmatcher.internal.run.active.TestRun;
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

        /** No client has said so, but only one call was running. */
        UNANNOUNCED,

        /** The call was sending a request, and so was a scheduled method. It may be that of either. */
        DOUBTFUL
    }

    /** For a client that is sending a request from the current thread. */
    public static Caller current() {
        Capture capture = CurrentCapture.get();
        TestRun run = ActiveTests.current();
        // A thread that the test has started, and that no hook follows, is treated as any other client is.
        boolean isOfUnknownOwner = run == null
                ? CurrentCapture.isUnclaimed()
                : !run.isOnItsOwnThread() && (capture == null || capture.isOfTest());
        if (isOfUnknownOwner && ActiveTests.hasCaptures() && !ScheduledSenders.includeThisThread()) {
            Capture sole = soleCapture();
            capture = sole != null ? sole : capture;
        }
        return onThisThread(capture, run);
    }

    /** For a thread that is waiting for a response, whoever sent the request. */
    public static Caller waiting() {
        return onThisThread(null, ActiveTests.current());
    }

    private static Caller onThisThread(@Nullable Capture capture, @Nullable TestRun run) {
        TestRun test = run == null ? null : run.answersForThisThread();
        HeldBack heldBack = test != null ? test.heldBack() : run == null ? null : run.heldOnTrust();
        return new Caller(Thread.currentThread(), capture, test, heldBack, Basis.ANNOUNCED);
    }

    /** For a mock server that is called on the client's own thread. */
    static Caller inProcess() {
        Caller current = current();
        return new Caller(null, current.capture(), null, null, Basis.ANNOUNCED);
    }

    /** For a request on a real port that has no header of ours. It is the running call's if there is just one, and otherwise nobody's. */
    static @Nullable Caller ofUnannounced() {
        Capture sole = ActiveTests.hasCaptures() ? soleCapture() : null;
        if (sole == null) {
            return null;
        }
        ScheduledSenders.Sending sending = ScheduledSenders.now();
        if (sending == ScheduledSenders.Sending.ALONE) {
            SentRequests.of(sole).mayHaveMissedOne(SentRequests.BESIDE_SCHEDULED_METHOD);
            return null;
        }
        return new Caller(
                null, sole, null, null, sending == ScheduledSenders.Sending.NONE ? Basis.UNANNOUNCED : Basis.DOUBTFUL);
    }

    private static @Nullable Capture soleCapture() {
        Capture sole = ActiveTests.soleCapture();
        if (sole == null) {
            ActiveTests.captures()
                    .forEach(capture -> SentRequests.of(capture).mayHaveMissedOne(SentRequests.BESIDE_ANOTHER_TEST));
        }
        return sole;
    }
}
