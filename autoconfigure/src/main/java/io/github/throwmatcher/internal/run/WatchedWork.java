package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.LeftRunning;
import io.github.throwmatcher.internal.source.Integrations;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.Alarm;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the work of one watched test. It is listened to until it has ended, which may be long after the test has. */
final class WatchedWork implements LeftRunning.Watch, Closing.Listener {

    /** How long a thread gets to notice that its context has interrupted it, and to end its work. */
    private static final Duration AFTER_CLOSING = Duration.ofSeconds(1);

    private final ContextHooks context;
    private final Settings settings;
    private final TestFindings findings;
    private final Losses losses;
    private final Capture capture;
    private final boolean followsThreads;
    private volatile @Nullable Closing closing;
    private volatile boolean outlivesTest;
    private @Nullable Alarm afterClosing;
    private boolean listsTheRest;
    private boolean finished;

    WatchedWork(Policy policy, ContextHooks context, Settings settings, TestFindings findings) {
        this.context = context;
        this.settings = settings;
        this.findings = findings;
        this.followsThreads = settings.follows(Follow.THREADS);
        this.listsTheRest = !policy.isExempt();
        this.losses = new Losses(
                settings.allowed().isEmpty()
                        ? policy.allowed()
                        : Stream.concat(policy.allowed().stream(), settings.allowed().stream())
                                .toList(),
                followsThreads,
                findings::add);
        context.temporary().acquire();
        this.capture = Capture.ofTest(this::raised);
        capture.belongTo(context);
        if (followsThreads) {
            Threads.follow(
                    capture,
                    settings.timeout(),
                    settings.applicationCode(ActiveTests.currentClassOr(WatchedWork.class)));
            Integrations.watchSends();
        }
        if (RunSummary.hasBegun() || settings.follows(Follow.LOGS)) {
            Logs.hear(capture);
        }
    }

    Capture capture() {
        return capture;
    }

    boolean followsThreads() {
        return followsThreads;
    }

    void leaveOut(Throwable testsOwnFailure) {
        losses.leaveOut(testsOwnFailure);
    }

    /** Returns false at the deadline. */
    boolean awaitEnd(Deadline limit) throws InterruptedException {
        while (!hasEnded()) {
            if (!capture.changes().await(limit)) {
                return false;
            }
        }
        return true;
    }

    /** Files all that is known by now, without the end of the work. Returns the work that has not ended. */
    synchronized List<UnfinishedWork> takeStock() {
        List<UnfinishedWork> unfinished = capture.unfinished();
        capture.publishFailuresSoFar();
        losses.settle();
        findings.settleDoubts();
        if (listsTheRest) {
            listsTheRest = false;
            findings.addUnfinished(unfinished);
            findings.add(blindSpotInWork());
            findings.add(Logs.blindSpotOf(capture));
        }
        return unfinished;
    }

    /** Why silence does not prove that nothing was lost. */
    @Nullable
    BlindSpot blindSpot() {
        BlindSpot inWork = blindSpotInWork();
        return inWork == null && settings.follows(Follow.LOGS) ? Logs.blindSpotOf(capture) : inWork;
    }

    /** The test has ended, and nobody waits for the rest of its work. */
    void listenOn() {
        if (hasEnded()) {
            finish();
            return;
        }
        outlivesTest = true;
        Closing ofContext = Closing.of(context);
        closing = ofContext;
        if (ofContext != null) {
            ofContext.add(this);
        }
        if (ActiveTests.areOthersRunning()) {
            overtaken();
        }
        LeftRunning.add(this);
        capture.changes().tell(() -> OwnThreads.execute(this::finishIfEnded));
        finishIfEnded();
    }

    @Override
    public void overtaken() {
        capture.markOvertaken();
    }

    @Override
    public void beforeDestruction() {
        losses.settle();
        findings.settleDoubts();
    }

    /** Work that never ends would keep the closed context in memory for the rest of the run. */
    @Override
    public synchronized void afterDestruction() {
        if (capture.unfinished().stream().noneMatch(UnfinishedWork::mayEndAtAnyMoment)) {
            finish();
        } else {
            afterClosing = Alarm.set(Deadline.after(AFTER_CLOSING), this::finish);
        }
    }

    @Override
    public synchronized void finish() {
        if (finished) {
            LeftRunning.remove(this); // Its context may have closed just before it was added.
            return;
        }
        finished = true;
        try {
            takeStock();
        } finally {
            capture.close(null);
            context.temporary().release();
            if (outlivesTest) {
                stopWaitingForContext();
                LeftRunning.remove(this);
            }
        }
    }

    private void stopWaitingForContext() {
        Closing ofContext = closing;
        if (ofContext != null) {
            ofContext.remove(this);
        }
        if (afterClosing != null) {
            afterClosing.cancel();
        }
    }

    private void raised(Raised raised) {
        Closing ofContext = closing;
        if (ofContext == null || !ofContext.explains(raised.exception())) {
            losses.add(raised);
            return;
        }
        losses.leaveOut(raised.exception());
        if (CountingPolicy.isLost(raised) && !raised.isLogged()) {
            RunSummary.record(Summary::leaveOutForClosing);
        }
    }

    private void finishIfEnded() {
        if (hasEnded()) {
            finish();
        }
    }

    boolean hasEnded() {
        capture.changes().reset();
        return capture.takeProgress().finished();
    }

    private @Nullable BlindSpot blindSpotInWork() {
        BlindSpot inContext = context.backgroundBlindSpot();
        return inContext != null ? inContext : capture.blindSpot(false);
    }
}
