package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.AccountedFor;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.LoggedExceptions;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.source.log.Logs;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Listens for exceptions on threads that work for no test: those that end a thread, and those that are logged at ERROR. */
final class UnownedExceptions {

    private static final int MOST_HELD = 500;

    private static final BlindSpot OTHER_HANDLER = new BlindSpot(
            "uncaught exceptions on threads of no test, which went to a default handler that the application or a test had set",
            "they are listed if that handler logs them at ERROR");

    private final LoggedExceptions held = new LoggedExceptions(MOST_HELD);
    private final Consumer<Consumer<Summary>> summaries;
    private final Set<Allowance> allowed = ConcurrentHashMap.newKeySet();
    private final Set<String> packages = ConcurrentHashMap.newKeySet();
    private final Runnable stopHearingLogs;

    /** @param beforeAnyTest whether no code of the user's tests has run yet, so that none can know the present handler */
    UnownedExceptions(Consumer<Consumer<Summary>> summaries, boolean beforeAnyTest) {
        this.summaries = summaries;
        AccountedFor.tell(held::leaveOut);
        this.stopHearingLogs = Logs.hearUnowned(this::hear);
        if (beforeAnyTest) {
            UncaughtExceptions.hear(this::hear);
        }
    }

    /** Such a thread may be of any context, so what any of them allows is allowed. */
    void heed(Settings settings) {
        allowed.addAll(settings.allowed());
        packages.addAll(settings.packages());
        if (!UncaughtExceptions.hearUnlessTaken(this::hear)) {
            summaries.accept(summary -> summary.add(OTHER_HANDLER, null));
        }
    }

    void end() {
        UncaughtExceptions.stopHearing();
        stopHearingLogs.run();
        AccountedFor.tell(null);
        held.settle().forEach(this::list);
    }

    private void hear(Raised raised) {
        if (Closing.ofAnyContextExplains(raised.exception())) {
            if (!held.leavesOut(raised.exception())) {
                held.leaveOut(raised.exception());
                summaries.accept(Summary::leaveOutForClosing);
            }
            return;
        }
        Raised oldest = held.hold(raised);
        if (oldest != null) {
            list(oldest);
        }
    }

    private void list(Raised raised) {
        if (!Allowance.anyCovers(allowed, raised.exception())) {
            summaries.accept(summary -> summary.add(FindingKind.UNOWNED, raised, null, List.copyOf(packages)));
        }
    }
}
