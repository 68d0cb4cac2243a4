package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.assertion.expectation.Expectation;
import io.github.throwmatcher.internal.assertion.expectation.Terms;
import io.github.throwmatcher.internal.background.thread.Threads;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.request.RequestResult;
import io.github.throwmatcher.internal.request.ResponseResult;
import io.github.throwmatcher.internal.request.TestScope;
import io.github.throwmatcher.internal.request.client.Clients;
import io.github.throwmatcher.internal.result.DroppedResult;
import io.github.throwmatcher.internal.result.Result;
import io.github.throwmatcher.internal.result.Results;
import io.github.throwmatcher.internal.result.Returned;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.rule.Origin;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One assertion from start to end: it captures what happens, asks the judge, and delivers the verdict. */
public final class Assertion {

    private final Capture capture = new Capture();
    private final Judge judge;
    private final Expectation expectation;
    private final Duration timeout;
    private final TemporaryHooks hooks;
    private final Installation installation;
    private final Installation surrounding;
    private @Nullable Result result;
    private @Nullable Work subscription;
    private @Nullable Deadline deadline;

    public Assertion(Expectation expectation, Installation installation) {
        this.expectation = expectation;
        this.timeout = expectation.terms().timeoutOr(installation);
        this.installation = installation;
        this.surrounding = TestScope.surrounding(installation);
        this.hooks = surrounding.hooks();
        this.judge = new Judge(expectation, installation, surrounding);
    }

    /** Holds a response that is already in hand against the expectation. */
    public static void verify(Object response, Expectation expectation) {
        RequestResult request = Clients.require(response);
        Assertion assertion = new Assertion(expectation, request.installation());
        assertion.judge.returned(Returned.toMatcher(request));
        assertion.result = request;
        try {
            request.watch(assertion.capture::settle, assertion.deadline());
            assertion.awaitVerdict().deliver();
        } finally {
            assertion.capture.close();
        }
    }

    /** Returns the matching exception or, where none is expected, the call's value. */
    public @Nullable Object await(Action action) {
        open();
        Verdict verdict = null;
        try {
            verdict = call(action);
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
        hooks.acquire();
        capture.open();
        if (expectation.terms().followsThreads(installation)) {
            Threads.follow(capture, timeout, surrounding.settings().packages());
        }
    }

    /** Runs the call. There is a verdict already if it throws. */
    @Nullable
    Verdict call(Action action) {
        Object value;
        Capture outer = capture.enter();
        try {
            value = action.perform();
        } catch (Throwable thrown) {
            return judge.callThrew(thrown, capture);
        } finally {
            Capture.restore(outer);
        }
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
            subscription = capture.follow(returned);
        }
        return null;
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
        Capture outer = capture.enter();
        try {
            result.watch(this::resultEnded, deadline());
        } finally {
            Capture.restore(outer);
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
        subscription.endPart();
    }

    @Nullable
    Verdict verdictSoFar() {
        capture.news().markRead();
        return judge.consider(capture);
    }

    Verdict timedOut() {
        Verdict verdict = judge.timedOut(capture, timeout);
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
        if (subscription != null) {
            subscription.abandon(); // It was the assertion that subscribed, not the test.
        }
        judge.passOnLeftovers(capture, verdict);
        capture.close();
        hooks.release();
    }

    private Verdict awaitVerdict() {
        try {
            Verdict verdict;
            while ((verdict = verdictSoFar()) == null) {
                if (!capture.news().await(deadline())) {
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

    private void giveUpOnResult() {
        if (result != null) {
            result.giveUp();
        }
    }
}
