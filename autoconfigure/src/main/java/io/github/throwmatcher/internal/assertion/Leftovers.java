package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.background.thread.Threads;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The background exceptions that an assertion has seen, for a test that wants those it neither matched nor reported. */
@SuppressWarnings("ReferenceEquality")
final class Leftovers {

    private final List<Raised> seen = new ArrayList<>(0);
    private @Nullable Raised matched;

    Capture.Progress takeProgress(Capture capture) {
        Capture.Progress progress = capture.takeProgress();
        if (capture.heir() != null) {
            seen.addAll(progress.raised());
        }
        return progress;
    }

    void matched(Raised raised) {
        matched = raised;
    }

    void passOn(Capture capture, @Nullable Verdict verdict) {
        Capture test = capture.heir();
        if (test == null) {
            return;
        }
        // Who has read a future is known only where threads were followed.
        boolean knowsReads = Threads.areFollowedBy(capture);
        Predicate<Raised> answered = raised -> (raised.inFuture() && !knowsReads) || answers(verdict, raised);
        capture.answer(answered);
        seen.stream().filter(answered.negate()).forEach(test::raise);
        seen.clear();
    }

    private boolean answers(@Nullable Verdict verdict, Raised raised) {
        Throwable core = Wrappers.core(raised.exception());
        if (verdict instanceof Verdict.Failed failed) {
            return failed.report().shows(core);
        }
        if (verdict instanceof Verdict.Rethrown rethrown) {
            return Wrappers.core(rethrown.exception()) == core;
        }
        boolean isAnswer = verdict instanceof Verdict.Passed passed
                && passed.answer() instanceof Throwable answer
                && Wrappers.core(answer) == core;
        // A mock throws the same object each time, and only one task's throw of it was the match.
        return isAnswer && (matched == null || raised == matched || raised.isRecoverable() || matched.isRecoverable());
    }
}
