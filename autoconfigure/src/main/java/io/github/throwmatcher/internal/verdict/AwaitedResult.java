package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.bytecode.DroppedResult;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.Sources;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.rule.Origin;
import org.jspecify.annotations.Nullable;

/** Watches the future, publisher or response that a call has returned, and records in the capture how that ends. */
final class AwaitedResult {

    private final Capture capture;
    private final Judge judge;
    private final Sources sources;

    /** The result that is waited for. It is null if the call has returned none. */
    private volatile @Nullable Result result;

    /** The subscription as work of the call, where the result is subscribed to only for the background work that this starts. */
    private @Nullable TrackedWork subscription;

    AwaitedResult(Capture capture, Judge judge, Sources sources) {
        this.capture = capture;
        this.judge = judge;
        this.sources = sources;
    }

    void callReturned(Action action, @Nullable Object value, Expectation expectation) {
        Result returned = Results.of(value);
        if (returned == null && value != null) {
            returned = sources.responseIn(value, capture);
        }
        DroppedResult dropped = expectation.wanted() ? null : DroppedResult.behind(value);
        judge.returned(new Returned(true, action.returnsValue(), value, returned, dropped));
        Terms terms = expectation.terms();
        if (terms.allows(Origin.RESULT)) {
            result = returned;
        } else if (returned != null && returned.isCold() && terms.allows(Origin.BACKGROUND)) {
            // Its ending does not count, but it starts no background work unless it is subscribed to.
            result = returned;
            subscription = capture.start(returned);
        }
    }

    /** Watches a response that a web matcher was given, with no call around it. */
    void watchRequest(Result request, Deadline deadline) {
        judge.returned(Returned.toMatcher(request));
        result = request;
        request.watch(capture::settle, deadline);
    }

    boolean watchingMayBlock() {
        return result != null && result.isCold();
    }

    void watch(Deadline deadline) {
        if (result == null || subscription != null) {
            capture.settle(new Outcome.NotAwaited());
        }
        if (result == null) {
            return;
        }
        // A publisher does its work when it is subscribed to, and what that work starts belongs to this call.
        try (Scope scope = CurrentCapture.enter(capture)) {
            result.watch(this::ended, deadline);
        }
    }

    void giveUp() {
        if (result != null) {
            result.giveUp();
        }
    }

    /** It was the assertion that subscribed, so the test around it does not inherit that work. */
    void abandonSubscription() {
        if (subscription != null) {
            subscription.abandon();
        }
    }

    private void ended(Outcome outcome) {
        if (subscription == null) {
            // A future or a publisher may bring a response.
            ResponseResult response = sources.trace(outcome.value(), capture);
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
}
