package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.report.Report;
import io.github.throwmatcher.internal.support.Throwables;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How an assertion ends. */
public sealed interface Verdict {

    /** Returns the answer of a pass, and otherwise throws. */
    default @Nullable Object deliver() {
        if (this instanceof Passed passed) {
            return passed.answer();
        }
        throw Throwables.rethrow(Objects.requireNonNull(failure(new Throwable().getStackTrace())));
    }

    /** What {@link #deliver} would throw, had it been called at the given place. Null for a pass. */
    @Nullable
    Throwable failure(StackTraceElement[] callSite);

    /** The exceptions that the test learns of through this verdict. */
    Collection<Throwable> exceptions();

    record Passed(@Nullable Object answer, Collection<Throwable> exceptions) implements Verdict {

        @Override
        public @Nullable Throwable failure(StackTraceElement[] callSite) {
            return null;
        }
    }

    record Failed(Report report) implements Verdict {

        @Override
        public Collection<Throwable> exceptions() {
            return report.shown();
        }

        @Override
        public AssertionError failure(StackTraceElement[] callSite) {
            return report.toError(callSite);
        }
    }

    /** The exception is none of the assertion's business, and goes on unchanged, even a checked one. */
    record Rethrown(Throwable exception) implements Verdict {

        @Override
        public Collection<Throwable> exceptions() {
            return List.of(exception);
        }

        @Override
        public Throwable failure(StackTraceElement[] callSite) {
            return exception;
        }
    }
}
