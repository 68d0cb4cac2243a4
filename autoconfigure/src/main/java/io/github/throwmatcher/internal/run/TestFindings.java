package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.LateWork;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.LostInTest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Files what one test's work has lost or logged: in the summary of the run and, under {@code fail}, for the test's failure. */
final class TestFindings {

    private static final int MOST_IN_DOUBT = 1_000;

    private final String test;
    private final Settings settings;
    private final LostInTest lost = new LostInTest();
    private final List<Raised> inDoubt = new ArrayList<>(0);
    private volatile boolean canFail;

    TestFindings(String test, Settings settings, boolean canFail) {
        this.test = test;
        this.settings = settings;
        this.canFail = canFail;
    }

    void add(Raised raised) {
        if (canFail && kindOf(raised) == FindingKind.LOST) {
            lost.add(raised);
        }
        synchronized (inDoubt) {
            if (isOfWorker(raised) && inDoubt.size() < MOST_IN_DOUBT) {
                inDoubt.add(raised);
                return;
            }
        }
        list(raised);
    }

    /** What is lost from now on comes too late to fail the test, and is only listed. */
    LostInTest takeForVerdict() {
        canFail = false;
        return lost;
    }

    /** Work that has not ended by now is taken for a worker, so what it has started since the test is blamed on nobody. */
    void settleDoubts() {
        synchronized (inDoubt) {
            inDoubt.forEach(this::list);
            inDoubt.clear();
        }
    }

    void addUnfinished(List<UnfinishedWork> unfinished) {
        unfinished.forEach(work -> RunSummary.record(summary -> summary.add(work, test)));
    }

    void add(@Nullable BlindSpot blindSpot) {
        if (blindSpot != null) {
            RunSummary.record(summary -> summary.add(blindSpot, test));
        }
    }

    private void list(Raised raised) {
        FindingKind kind = isOfWorker(raised) ? FindingKind.UNOWNED : kindOf(raised);
        String blamed = kind == FindingKind.UNOWNED ? null : test;
        RunSummary.record(summary -> summary.add(kind, raised, blamed, settings.packages()));
    }

    private FindingKind kindOf(Raised raised) {
        return raised.isLogged() && !settings.follows(Follow.LOGS) ? FindingKind.LOGGED : FindingKind.LOST;
    }

    private static boolean isOfWorker(Raised raised) {
        return raised.source() instanceof LateWork late && late.mayBeOfWorker();
    }
}
