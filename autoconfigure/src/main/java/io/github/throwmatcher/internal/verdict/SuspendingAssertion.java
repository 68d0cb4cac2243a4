package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.OwnThreads;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An assertion in steps, for a caller that must not block its thread. The caller runs the call itself, and asks for the
 * verdict each time that it is told of a change.
 */
public final class SuspendingAssertion {

    /** Makes the assertion that a matcher would. The matcher's class sets it, since a public method there would be API for ever. */
    private static volatile @Nullable BiFunction<Object, @Nullable ThrowRule<?>, Assertion> assertionOfMatcher;

    private final Assertion assertion;
    private final Runnable onChange;
    private @Nullable Future<?> alarm;
    private @Nullable Verdict verdict;

    /** The listener is called on any thread, also at the timeout, and must not block. */
    public SuspendingAssertion(Assertion assertion, Runnable onChange) {
        this.assertion = assertion;
        this.onChange = onChange;
    }

    public static void grantAccess(BiFunction<Object, @Nullable ThrowRule<?>, Assertion> ofMatcher) {
        assertionOfMatcher = ofMatcher;
    }

    /** The matcher's assertion of this rule or, for null, that nothing is thrown. */
    public static Assertion assertionOf(Object matcher, @Nullable ThrowRule<?> rule) {
        return Objects.requireNonNull(assertionOfMatcher).apply(matcher, rule);
    }

    /** Puts the hooks in place, for a call that was written in this class. */
    public void open(Class<?> writtenIn) {
        assertion.open(writtenIn);
    }

    /** What the call's threads have to work for. */
    public Capture capture() {
        return assertion.capture;
    }

    /** The action only repeats how the call has ended: it returns the call's value, or throws its exception. */
    public void callEnded(Action ending) {
        verdict = assertion.call(ending);
        if (verdict == null) {
            capture().changes().tell(onChange);
            alarm = OwnThreads.executeAt(assertion.deadline(), () -> {
                assertion.result.giveUp(); // A flow that never suspends has the caller's own thread.
                onChange.run();
            });
            assertion.watchResult();
        }
    }

    /** Returns null while the answer is not known. */
    public @Nullable Verdict verdictSoFar() {
        if (verdict == null) {
            verdict = assertion.verdictByNow();
        }
        return verdict;
    }

    /** Ends the assertion. A caller that was cancelled does so without a verdict. */
    public void close() {
        if (alarm != null) {
            alarm.cancel(false);
        }
        if (verdict == null) {
            assertion.result.giveUp();
        }
        assertion.close(verdict);
    }
}
