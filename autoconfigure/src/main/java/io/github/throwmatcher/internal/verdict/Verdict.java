package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.report.Report;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How an assertion ends. */
public sealed interface Verdict {

    /** Returns the answer of a pass, and otherwise throws. */
    @Nullable
    Object deliver();

    /** What {@link #deliver} would throw, had it been called at the given place. Null for a pass. */
    @Nullable
    Throwable failure(StackTraceElement[] callSite);

    /** The exceptions that the test learns of through this verdict. */
    Collection<Throwable> exceptions();

    record Passed(@Nullable Object answer, Collection<Throwable> exceptions) implements Verdict {

        public Passed(@Nullable Object answer) {
            this(answer, answer instanceof Throwable match ? List.of(match) : List.of());
        }

        @Override
        public @Nullable Object deliver() {
            return answer;
        }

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
        public Object deliver() {
            throw failure(new Throwable().getStackTrace());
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
        public Object deliver() {
            return Rethrown.<RuntimeException>raise(exception);
        }

        @Override
        public Throwable failure(StackTraceElement[] callSite) {
            return exception;
        }

        @SuppressWarnings("unchecked")
        private static <E extends Throwable> Object raise(Throwable exception) throws E {
            throw (E) exception;
        }
    }
}
