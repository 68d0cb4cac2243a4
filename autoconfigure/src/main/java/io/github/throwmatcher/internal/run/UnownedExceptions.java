package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Throw;
import io.github.throwmatcher.internal.core.ThrowRecord;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.source.AllSources;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.source.threads.Threads;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Listens for exceptions on threads that work for no test: those that end a thread or a periodic task, and those that are logged. */
final class UnownedExceptions implements Unowned.Listener {

    private static final int MOST_HELD = 500;

    private static final BlindSpot OTHER_HANDLER = new BlindSpot(
            "uncaught exceptions on threads of no test, which went to a default handler that the application or a test had set",
            "they are listed if that handler logs them at ERROR");

    /** An exception waits here, since its owner may yet turn out to answer for it. */
    private final ThrowRecord held = new ThrowRecord();

    private final Set<Allowance> allowed = ConcurrentHashMap.newKeySet();
    private final Set<String> packages = ConcurrentHashMap.newKeySet();
    private final Runnable stopHearingLogs;

    /** No thread ever works for it. It keeps the advice active between tests, where a periodic task may die too. */
    private final Capture betweenTests = Capture.standalone();

    /**
     * Begins to listen.
     *
     * @param beforeAnyTest whether no code of the user's tests has run yet, so that none can know the present handler
     */
    UnownedExceptions(boolean beforeAnyTest) {

        Unowned.sendTo(this);
        this.stopHearingLogs = Logs.hearUnowned();
        if (beforeAnyTest) {
            UncaughtExceptions.hear(this::hear);
        }
    }

    /** Such a thread may be of any context, so what any of them allows is allowed. */
    void heed(Settings settings) {
        if (settings.lostExceptions() != LostExceptions.IGNORE && settings.follows(Follow.THREADS)) {
            followThreads(settings);
        }
        allowed.addAll(settings.allowed());
        packages.addAll(settings.packages());
        if (!UncaughtExceptions.hearUnlessTaken(this::hear)) {
            RunSummary.record(summary -> summary.add(OTHER_HANDLER, null));
        }
    }

    void end() {
        UncaughtExceptions.stopHearing();
        stopHearingLogs.run();
        Unowned.sendTo(null);
        betweenTests.close();
        held.open().forEach(this::list);
    }

    @Override
    public void ruleOut(Throwable exception) {
        held.answerFor(Raised.byResult(exception, "its owner"));
    }

    @Override
    public void hear(Raised raised) {
        Throw entry = held.add(raised);
        if (!entry.isAnswered() && ContextLife.closingOfAnyExplains(raised.exception())) {
            held.answer(entry);
            if (raised.fate() != Fate.WARNED) {
                RunSummary.record(Summary::leaveOutForClosing);
            }
        }
        held.beyond(MOST_HELD).forEach(this::list);
    }

    private void list(Throw entry) {
        held.take(entry, any -> true)
                .filter(raised -> !Allowance.anyCovers(allowed, raised.exception()))
                .ifPresent(raised -> RunSummary.record(summary -> {
                    if (raised.fate() == Fate.WARNED) {
                        summary.addWarning(raised.exception());
                    } else {
                        summary.add(FindingKind.UNOWNED, raised, null, List.copyOf(packages));
                    }
                }));
    }

    private synchronized void followThreads(Settings settings) {
        if (!Threads.areFollowedFor(betweenTests)) {
            AllSources.INSTANCE.followThreads(betweenTests, settings.timeout(), settings.applicationCode());
        }
    }
}
