package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.Texts;
import java.util.Locale;

/** What a run can find. An exception counts under the first kind that fits. */
public enum FindingKind {
    LOST("Raised by a test's background work, and no assertion matched or reported it."),
    LOGGED("Logged at ERROR by a test's thread or its work, and no assertion matched or reported it."),
    UNOWNED("Uncaught, or logged at ERROR, on a thread that worked for no test. No test is blamed."),
    UNFINISHED("A test's work that had not ended when the run did, or when the test stopped waiting.");

    private final String meaning;

    FindingKind(String meaning) {
        this.meaning = meaning;
    }

    String meaning() {
        return meaning;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String heading(long count) {
        return switch (this) {
            case LOST -> "background work lost " + Texts.count(count, "exception");
            case LOGGED -> "tests logged " + Texts.count(count, "exception") + " at ERROR";
            case UNOWNED -> "threads that worked for no test had " + Texts.count(count, "exception");
            case UNFINISHED -> Texts.count(count, "background task") + " did not end";
        };
    }
}
