package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.raised.AccountedFor;
import io.github.throwmatcher.internal.capture.raised.CountingPolicy;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The background exceptions that an assertion has seen. A watched test gets those that it neither matched nor reported. */
final class Leftovers {

    private final List<Raised> seen = new ArrayList<>(0);
    private @Nullable Raised matched;

    Capture.Progress takeProgress(Capture capture) {
        Capture.Progress progress = capture.takeProgress();
        if (capture.parent() != null) {
            seen.addAll(progress.raised());
        }
        return progress;
    }

    void matched(Raised raised) {
        matched = raised;
    }

    /** The match answers for every throw of its exception. */
    void matchedInAnyAttempt() {
        matched = null;
    }

    /** Returns what the verdict answers for, or null where no test is watching. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Predicate<Raised> passOn(Capture capture, @Nullable Verdict verdict) {
        if (verdict != null) {
            verdict.exceptions().forEach(AccountedFor::add);
        }
        Capture test = capture.parent();
        if (test == null) {
            return null;
        }
        boolean passed = verdict instanceof Verdict.Passed;
        Answered answered = new Answered(
                (verdict == null ? Stream.<Throwable>empty() : verdict.exceptions().stream())
                        .map(exception -> new WeakReference<>(Wrappers.core(exception)))
                        .toList(),
                passed && matched != null && !matched.isLogged() && !CountingPolicy.isRecoverable(matched),
                passed && matched != null && matched.isLogged());
        seen.stream()
                .filter(raised -> !(passed && raised == matched) && !answered.test(raised))
                .forEach(test::raise);
        seen.clear();
        return answered;
    }

    /**
     * Holds the exceptions weakly, because it lasts as long as any of the call's work is kept.
     *
     * @param byOneThrow a mock throws the same object each time, and only one task's throw of it was the match
     * @param fromLog whether the match was logged, so that it may yet be thrown on inside another exception
     */
    private record Answered(List<WeakReference<Throwable>> exceptions, boolean byOneThrow, boolean fromLog)
            implements Predicate<Raised> {

        @Override
        public boolean test(Raised raised) {
            Throwable core = Wrappers.core(raised.exception());
            if (fromLog || raised.isLogged()) {
                return exceptions.stream()
                        .map(WeakReference::get)
                        .anyMatch(exception -> exception != null
                                && (Wrappers.carries(core, exception) || Wrappers.carries(exception, core)));
            }
            return exceptions.stream().anyMatch(exception -> exception.refersTo(core))
                    && (!byOneThrow || CountingPolicy.isRecoverable(raised));
        }
    }
}
