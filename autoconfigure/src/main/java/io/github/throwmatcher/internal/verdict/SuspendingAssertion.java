package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.Alarm;
import org.jspecify.annotations.Nullable;

/**
 * An assertion in steps, for a caller that must not block its thread. The caller runs the call itself, and asks for the
 * verdict each time that it is told of a change.
 */
public final class SuspendingAssertion {

    private final Assertion assertion;
    private final Runnable onChange;
    private @Nullable Alarm alarm;
    private @Nullable Verdict verdict;

    /** The listener is called on any thread, also at the timeout, and must not block. */
    public SuspendingAssertion(Assertion assertion, Class<?> writtenIn, Runnable onChange) {
        this.assertion = assertion;
        this.onChange = onChange;
        assertion.open(writtenIn);
    }

    /** What the call's threads have to work for. */
    public Capture capture() {
        return assertion.capture();
    }

    /** The action only repeats how the call has ended: it returns the call's value, or throws its exception. */
    public void callEnded(Action ending) {
        verdict = assertion.call(ending);
        if (verdict == null) {
            capture().changes().tell(onChange);
            alarm = Alarm.set(assertion.deadline(), () -> {
                assertion.giveUpOnResult(); // A flow that never suspends has the caller's own thread.
                onChange.run();
            });
            assertion.watchResult();
        }
    }

    /** Null while the answer is not known. */
    public @Nullable Verdict verdictSoFar() {
        if (verdict == null) {
            verdict = assertion.verdictSoFar();
        }
        if (verdict == null && assertion.deadline().nanosLeft() <= 0) {
            verdict = assertion.timedOut();
        }
        return verdict;
    }

    /** Also for a caller that was cancelled, and so has no verdict. */
    public void close() {
        if (alarm != null) {
            alarm.cancel();
        }
        if (verdict == null) {
            assertion.giveUpOnResult();
        }
        assertion.close(verdict);
    }
}
