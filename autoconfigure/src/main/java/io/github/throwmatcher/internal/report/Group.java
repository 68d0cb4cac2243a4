package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.ApplicationCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Equal findings: how many there were, in which tests and on which threads, and the details of the first. */
final class Group {

    /**
     * @param frame the application's topmost frame in the stack trace
     * @param allow the entry for {@code throwmatcher.allow} that would silence the whole group
     */
    record Details(
            @Nullable String frame,
            @Nullable String stackTrace,
            @Nullable String allow,
            List<String> violations) {

        static final Details NONE = new Details(null, null, null, List.of());

        static Details of(Throwable exception, boolean withMessage, List<String> packages) {
            StackTraceElement frame = new ApplicationCode(packages, List.of()).firstFrame(exception);
            return new Details(
                    frame == null ? null : Clipping.to(300, frame.toString()),
                    StackTraces.of(exception),
                    AllowAdvice.entryFor(exception, withMessage ? StackTraces.messageOf(exception) : null),
                    Values.violations(exception).stream()
                            .map(violation -> Clipping.to(120, violation))
                            .toList());
        }
    }

    private final Finding finding;
    private final Details details;
    private final Names tests = new Names(25);
    private final Names threads = new Names(3);
    private long count;

    Group(Finding finding, Details details) {
        this.finding = finding;
        this.details = details;
    }

    void add(@Nullable String test, @Nullable String thread) {
        count++;
        tests.add(test);
        threads.add(thread);
    }

    Finding finding() {
        return finding;
    }

    Details details() {
        return details;
    }

    Names tests() {
        return tests;
    }

    Names threads() {
        return threads;
    }

    long count() {
        return count;
    }

    /** Where no test can be named, the thread is the best clue to who is behind a finding. */
    String place() {
        return tests.isEmpty() && !threads.isEmpty()
                ? finding.source() + ", on thread " + threads.joined(3)
                : finding.source();
    }
}
