package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.support.Appending;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The background exceptions that an assertion has seen. A watched test gets those that it neither matched nor reported. */
final class Leftovers {

    private List<Raised> seen = List.of();
    private List<Raised> matched = List.of();

    Capture.Progress takeProgress(Capture capture) {
        Capture.Progress progress = capture.takeProgress();
        if (capture.parent() != null) {
            for (Raised raised : progress.raised()) {
                seen = Appending.to(seen, raised);
            }
        }
        return progress;
    }

    void matched(Raised raised) {
        matched = Appending.to(matched, raised);
    }

    /** The match answers for every throw of its exception. */
    void matchedInAnyAttempt() {
        matched = List.of();
    }

    /** Returns what the verdict answers for. */
    Predicate<Raised> passOn(Capture test, @Nullable Verdict verdict) {
        Set<Raised> matches = Collections.newSetFromMap(new IdentityHashMap<>(matched.size()));
        if (verdict instanceof Verdict.Passed) {
            matches.addAll(matched);
        }
        Answered answered = new Answered(
                (verdict == null ? Stream.<Throwable>empty() : verdict.exceptions().stream())
                        .map(exception -> new WeakReference<>(Wrappers.core(exception)))
                        .toList(),
                matches.stream().anyMatch(match -> !match.isLogged() && !CountingPolicy.isRecoverable(match)),
                matches.stream().anyMatch(Raised::isLogged));
        seen.stream()
                .filter(raised -> !matches.contains(raised) && !answered.test(raised))
                .forEach(test::raise);
        seen = List.of();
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
