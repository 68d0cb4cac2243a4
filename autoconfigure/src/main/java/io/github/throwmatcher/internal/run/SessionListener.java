package io.github.throwmatcher.internal.run;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Prints the summary when the launcher's session ends. A test may open a session of its own inside that. */
public final class SessionListener implements LauncherSessionListener {

    private static final AtomicInteger OPEN = new AtomicInteger();

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        OPEN.incrementAndGet();
    }

    @Override
    public void launcherSessionClosed(LauncherSession session) {
        if (OPEN.decrementAndGet() == 0) {
            RunSummary.endAndPrint();
        }
    }
}
