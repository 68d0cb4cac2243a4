package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.capture.Scope;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.context.settings.Settings;
import io.github.throwmatcher.internal.expectation.Expectation;
import io.github.throwmatcher.internal.expectation.Terms;
import io.github.throwmatcher.internal.http.ResponseResult;
import io.github.throwmatcher.internal.http.client.RequestResult;
import io.github.throwmatcher.internal.integration.Clients;
import io.github.throwmatcher.internal.log.Logs;
import io.github.throwmatcher.internal.result.DroppedResult;
import io.github.throwmatcher.internal.result.Result;
import io.github.throwmatcher.internal.result.Returned;
import io.github.throwmatcher.internal.result.kinds.Results;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.test.ActiveTests;
import io.github.throwmatcher.internal.thread.Threads;
import io.github.throwmatcher.rule.Origin;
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
    private @Nullable Result result;
    private @Nullable TrackedWork subscription;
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
        this.reach = Reach.of(expectation.terms(), settings, ofMatcher, context, capture);
        this.judge = expectation.several().isEmpty()
                ? new Judge(expectation, context, reach, new Leftovers())
                : new SeveralJudge(expectation, context, reach);
    }

    /** Holds a response that is already in hand against the expectation. */
    public static void verify(Object response, Expectation expectation) {
        SupportedVersions.check();
        RequestResult request = Clients.require(response);
        Assertion assertion = new Assertion(expectation, request.contextHooks(), Capture.standalone());
        assertion.judge.returned(Returned.toMatcher(request));
        assertion.result = request;
        try {
            request.watch(assertion.capture::settle, assertion.deadline());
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
        open();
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
                callReturned(action, value);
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

    void open() {
        context.temporary().acquire();
        capture.belongTo(context);
        ActiveTests.callOpened(capture);
        if (reach.threads()) {
            Threads.follow(capture, timeout, context.settings().packages());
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
        callReturned(action, value);
        return null;
    }

    private void callReturned(Action action, @Nullable Object value) {
        Result returned = Results.of(value);
        if (returned == null && value != null) {
            returned = Clients.resultOf(value, capture);
        }
        judge.returned(new Returned(
                true,
                action.returnsValue(),
                value,
                returned,
                expectation.wanted() ? null : DroppedResult.behind(value)));
        Terms terms = expectation.terms();
        if (terms.allows(Origin.RESULT)) {
            result = returned;
        } else if (returned != null && returned.isCold() && terms.allows(Origin.BACKGROUND)) {
            // Its ending does not count, but it starts no background work unless it is subscribed to.
            result = returned;
            subscription = capture.start(returned);
        }
    }

    boolean watchingMayBlock() {
        return result != null && result.isCold();
    }

    void watchResult() {
        if (result == null || subscription != null) {
            capture.settle(new Outcome.NotAwaited());
        }
        if (result == null) {
            return;
        }
        // A publisher does its work when it is subscribed to, and what that work starts belongs to this call.
        Scope scope = CurrentCapture.enter(capture);
        try {
            result.watch(this::resultEnded, deadline());
        } finally {
            scope.close();
        }
    }

    private void resultEnded(Outcome outcome) {
        if (subscription == null) {
            // A future or a publisher may bring a response.
            ResponseResult response = Clients.trace(outcome.value(), capture);
            if (response != null) {
                judge.resultBrought(response);
            }
            capture.settle(response == null ? outcome : response.outcome());
            return;
        }
        if (outcome instanceof Outcome.Failed failed) {
            capture.raise(Raised.byResult(failed.first(), subscription.name()));
        }
        subscription.end();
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
        if (subscription != null) {
            subscription.abandon(); // It was the assertion that subscribed, not the test.
        }
        capture.close(judge.passOnLeftovers(capture, verdict));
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
        if (result != null) {
            result.giveUp();
        }
    }
}
