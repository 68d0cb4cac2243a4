package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.core.AccountedFor;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.source.Clients;
import io.github.throwmatcher.internal.source.Integrations;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One assertion from start to end: it captures what happens, asks the judge, and delivers the verdict. */
public final class Assertion {

    private final Capture capture;
    private final Judging judge;
    private final Expectation expectation;
    private final Settings settings;
    private final Duration timeout;
    private final ContextHooks context;
    private final Reach reach;

    /** Made on first use, since a call that throws needs none. */
    private volatile @Nullable AwaitedResult result;

    private @Nullable Deadline deadline;

    /** @param ofMatcher the hooks of the matcher's own context; a matcher with none has those of the running test */
    public Assertion(Expectation expectation, ContextHooks ofMatcher) {
        this(expectation, ofMatcher, Capture.ofCall());
    }

    private Assertion(Expectation expectation, ContextHooks ofMatcher, Capture capture) {
        SupportedVersions.check();
        this.capture = capture;
        this.expectation = expectation;
        this.settings = ofMatcher.settings();
        this.timeout = Objects.requireNonNullElse(expectation.terms().timeout(), settings.timeout());
        this.context = ofMatcher.equals(ContextHooks.NONE) ? ActiveTests.currentContext() : ofMatcher;
        this.reach = Reach.of(expectation.terms(), settings, context);
        this.judge = expectation.several().isEmpty()
                ? new Judge(expectation, context, reach)
                : new SeveralJudge(expectation, context, reach);
    }

    /** Holds a response that is already in hand against the expectation. */
    public static void verify(Object response, Expectation expectation) {
        SupportedVersions.check();
        RequestResult request = Clients.require(response);
        Assertion assertion = new Assertion(expectation, request.contextHooks(), Capture.standalone());
        try {
            assertion.result().watchRequest(request, assertion.deadline());
            assertion.awaitVerdict().deliver();
        } finally {
            assertion.capture.close(null);
        }
    }

    /**
     * Returns the matching exception or, where none is expected, the call's value. This runs the call itself, since each
     * frame in between would add to the cost of the exception's stack trace.
     */
    public @Nullable Object await(Action action) {
        open(action.writtenIn());
        Scope scope = CurrentCapture.enter(capture);
        Object value = null;
        Throwable thrown = null;
        try {
            value = action.perform();
        } catch (Throwable failure) {
            thrown = failure;
        }
        scope.close();
        return conclude(action, value, thrown);
    }

    private @Nullable Object conclude(Action action, @Nullable Object value, @Nullable Throwable thrown) {
        Verdict verdict = null;
        try {
            if (thrown != null) {
                verdict = judge.callThrew(thrown, capture);
            } else {
                result().callReturned(action, value, expectation);
            }
            if (verdict == null) {
                watchResult();
                verdict = awaitVerdict();
            }
            return verdict.deliver();
        } finally {
            close(verdict);
        }
    }

    void open(Class<?> writtenIn) {
        context.temporary().acquire();
        capture.belongTo(context);
        ActiveTests.callOpened(capture);
        if (reach.threads()) {
            Threads.follow(
                    capture,
                    timeout,
                    context.settings().applicationCode(writtenIn, ActiveTests.currentClassOr(writtenIn)));
            Integrations.watchSends();
        }
        if (reach.logs()) {
            Logs.hear(capture);
        }
    }

    /** Runs the call. There may be a verdict already if it throws. */
    @Nullable
    Verdict call(Action action) {
        Object value;
        Scope scope = CurrentCapture.enter(capture);
        try {
            value = action.perform();
        } catch (Throwable thrown) {
            return judge.callThrew(thrown, capture);
        } finally {
            scope.close();
        }
        result().callReturned(action, value, expectation);
        return null;
    }

    boolean watchingMayBlock() {
        return result().watchingMayBlock();
    }

    void watchResult() {
        result().watch(this::deadline);
    }

    @Nullable
    Verdict verdictSoFar() {
        capture.changes().reset();
        return judge.consider(capture);
    }

    Verdict timedOut() {
        Verdict verdict = judge.timedOut(capture, timeout, settings);
        giveUpOnResult();
        return verdict;
    }

    Capture capture() {
        return capture;
    }

    /** The clock starts when it is first needed, which is after the call. */
    Deadline deadline() {
        if (deadline == null) {
            deadline = Deadline.after(timeout);
        }
        return deadline;
    }

    void close(@Nullable Verdict verdict) {
        closeCapture(verdict);
        stopRunning();
    }

    void closeCapture(@Nullable Verdict verdict) {
        AwaitedResult awaited = result;
        if (awaited != null) {
            awaited.abandonSubscription();
        }
        if (verdict != null && AccountedFor.isListenedTo()) {
            verdict.exceptions().forEach(AccountedFor::add);
        }
        Capture test = capture.parent();
        capture.close(test == null ? null : judge.passOnLeftovers(test, verdict));
    }

    /** Undoes, once, what {@link #open} did beyond the capture. */
    void stopRunning() {
        ActiveTests.callClosed(capture);
        context.temporary().release();
    }

    private Verdict awaitVerdict() {
        try {
            Verdict verdict;
            while ((verdict = verdictSoFar()) == null) {
                if (!capture.changes().await(deadline())) {
                    return timedOut();
                }
            }
            return verdict;
        } catch (InterruptedException interrupt) {
            Verdict verdict = judge.interrupted(capture);
            giveUpOnResult();
            Thread.currentThread().interrupt();
            return verdict;
        }
    }

    void giveUpOnResult() {
        AwaitedResult awaited = result;
        if (awaited != null) {
            awaited.giveUp();
        }
    }

    private AwaitedResult result() {
        AwaitedResult awaited = result;
        if (awaited == null) {
            awaited = new AwaitedResult(capture, judge);
            result = awaited;
        }
        return awaited;
    }
}
