package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.run.RunSummary;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** For tests of what happens where nothing is watched, so that they hold when the whole build runs under {@code report}. */
public final class NotWatched implements BeforeAllCallback, AfterAllCallback {

    private static final String MODE = "throwmatcher.lost-exceptions";

    private String ofBuild;

    @Override
    public void beforeAll(ExtensionContext context) {
        ofBuild = System.clearProperty(MODE);
        if (ofBuild != null) {
            RunSummary.endAndPrint(); // Earlier tests may have left work that is still being watched.
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (ofBuild != null) {
            System.setProperty(MODE, ofBuild);
        }
    }
}
