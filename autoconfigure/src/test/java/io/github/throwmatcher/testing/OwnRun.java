package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.run.RunSummary;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Makes each test a run of its own, so that no other test's findings are in its summary, and none of its own in theirs. */
public final class OwnRun implements BeforeEachCallback, AfterEachCallback {

    /** Runs a piece of a test as a run of its own, and returns that run's summary. */
    public static String summaryOf(Runnable run) {
        RunSummary.end();
        String summary;
        try {
            run.run();
        } finally {
            summary = RunSummary.end();
        }
        return summary;
    }

    @Override
    public void beforeEach(ExtensionContext test) {
        RunSummary.end();
    }

    @Override
    public void afterEach(ExtensionContext test) {
        RunSummary.end();
    }
}
