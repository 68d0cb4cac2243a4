package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.Sources;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One assertion from start to end: it captures what happens, asks the judge, and delivers the verdict. */
public final class Assertion {

    final Capture capture;
    private final Judge judge;
    private final Expectation expectation;
    final Sources sources;
    private final Settings settings;
    private final Settings ofContext;
    private final Duration timeout;
    private final ContextHooks context;
    private final Reach reach;
    final AwaitedResult result;
    private @Nullable Deadline deadline;

    /**
     * Prepares an assertion about a call.
     *
     * @param ofMatcher the hooks of the matcher's own context; a matcher with none has those of the running test
     */
    public Assertion(Expectation expectation, ContextHooks ofMatcher, Sources sources) {
        this(expectation, ofMatcher, sources, Capture.ofCall());
    }

    private Assertion(Expectation expectation, ContextHooks ofMatcher, Sources sources, Capture capture) {
        SupportedVersions.check();
        this.capture = capture;
        this.expectation = expectation;
        this.sources = sources;
        this.settings = ofMatcher.settings();
        this.timeout = Objects.requireNonNullElse(expectation.terms().timeout(), settings.timeout());
        this.context = ofMatcher.equals(ContextHooks.NONE) ? ActiveTests.currentContext() : ofMatcher;
        this.ofContext = context.equals(ofMatcher) ? settings : context.settings();
        this.reach = Reach.of(expectation.terms(), settings, ofContext);
        this.judge = new Judge(expectation, context, reach, sources, capture);
        this.result = new AwaitedResult(capture, judge, sources);
    }

    /** Holds a response that is already in hand against the expectation. */
    public static void verify(Result response, ContextHooks ofServer, Expectation expectation, Sources sources) {
        Assertion assertion = new Assertion(expectation, ofServer, sources, Capture.standalone());
        try {
            assertion.result.watchRequest(response, assertion.deadline());
            Verdict verdict = assertion.awaitVerdict();
            verdict.exceptions().forEach(Capture::expectedByTheTest);
            verdict.deliver();
        } finally {
            assertion.capture.close();
        }
    }

    /** Runs the call and waits for the verdict. Returns the matching exception or, where none is expected, the call's value. */
    public @Nullable Object await(Action action) {
        Verdict verdict = null;
        try {
            open(action.writtenIn());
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

    /** Puts the hooks in place. The caller has to close the assertion even if this throws. */
    void open(Class<?> writtenIn) {
        context.temporary().acquire();
        context.adopt(capture);
        ActiveTests.callOpened(capture);
        if (reach.threads()) {
            sources.followThreads(
                    capture, timeout, ofContext.applicationCode(writtenIn, ActiveTests.currentClassOr(writtenIn)));
        }
        if (reach.logs()) {
            sources.hearLog(capture);
        }
    }

    /** Runs the call. There may be a verdict already if it throws. */
    @Nullable
    Verdict call(Action action) {
        Object value;
        try (Scope scope = CurrentCapture.enter(capture)) {
            value = action.perform();
        } catch (Throwable thrown) {
            return judge.callThrew(thrown);
        }
        result.callReturned(action, value, expectation);
        return null;
    }

    void watchResult() {
        result.watch(deadline());
    }

    /** Returns null while the answer is not known and there is still time. */
    @Nullable
    Verdict verdictByNow() {
        capture.changes().reset();
        Verdict verdict = judge.consider();
        if (verdict == null && deadline().nanosLeft() <= 0) {
            verdict = judge.timedOut(timeout, settings);
            result.giveUp();
        }
        return verdict;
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
        result.abandonSubscription();
        judge.close(verdict);
    }

    /** Undoes, once, what {@link #open} did beyond the capture. */
    void stopRunning() {
        ActiveTests.callClosed(capture);
        context.temporary().release();
    }

    private Verdict awaitVerdict() {
        try {
            Verdict verdict;
            while ((verdict = verdictByNow()) == null) {
                capture.changes().await(deadline());
            }
            return verdict;
        } catch (InterruptedException interrupt) {
            Verdict verdict = judge.interrupted();
            result.giveUp();
            Thread.currentThread().interrupt();
            return verdict;
        }
    }
}
