package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ServedRequest;
import io.github.throwmatcher.internal.core.Throw;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.LeftRunning;
import io.github.throwmatcher.internal.source.AllSources;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the work of one watched test. It is listened to until it has ended, which may be long after the test has. */
final class WatchedWork implements LeftRunning.Watch {

    /** How long a thread gets to notice that its context has interrupted it, and to end its work. */
    private static final Duration AFTER_CLOSING = Duration.ofSeconds(1);

    /** How many throws may wait for the end of the work to show what they count for. Beyond that, the oldest is decided at once. */
    private static final int MOST_UNDECIDED = 1_000;

    /** How many of one test's error responses are kept for the summary. */
    private static final int MOST_RESPONSES = 1_000;

    private final ContextHooks context;
    private final Settings settings;
    private final TestFindings findings;
    private final List<Allowance> allowed;
    private final Capture capture;
    final boolean followsThreads;
    final TestHistory history = new TestHistory();
    private final Map<ServedRequest, Throwable> responses = new ConcurrentHashMap<>(0);
    /** The test's context, once the work has outlived the test. It is null where that context's closing is not watched. */
    private volatile @Nullable ContextLife life;

    private volatile boolean outlivesTest;
    private @Nullable Future<?> afterClosing;
    private boolean listsTheRest;
    private boolean finished;

    WatchedWork(Policy policy, ContextHooks context, Settings settings, TestFindings findings) {
        this.context = context;
        this.settings = settings;
        this.findings = findings;
        this.followsThreads = settings.follows(Follow.THREADS);
        this.listsTheRest = !policy.isExempt();
        this.allowed = Stream.concat(policy.allowed().stream(), settings.allowed().stream())
                .toList();
        context.temporary().acquire();
        this.capture = Capture.ofTest(this::sighted);
        context.adopt(capture);
        if (followsThreads) {
            AllSources.INSTANCE.followThreads(
                    capture,
                    settings.timeout(),
                    settings.applicationCode(ActiveTests.currentClassOr(WatchedWork.class)));
            TestLibraries.weave();
        }
        if (RunSummary.current().hasBegun() || settings.follows(Follow.LOGS)) {
            Logs.hear(capture);
        }
    }

    Capture capture() {
        return capture;
    }

    /** The exception behind each error status that no matcher and no assertion has looked at. */
    Map<ServedRequest, Throwable> unnamedResponses() {
        TestHistory.stillBeingServed(capture).forEach(this::noteResponse);
        Map<ServedRequest, Throwable> unnamed = new HashMap<>(responses);
        responses.clear();
        unnamed.keySet().removeIf(request -> request.isChecked() || request.status() < 400);
        return unnamed;
    }

    void leaveOut(Throwable testsOwnFailure) {
        capture.record().answerFor(Raised.byCall(testsOwnFailure));
    }

    /** Files all that is known by now, without the end of the work. Returns the work that has not ended. */
    synchronized List<UnfinishedWork> takeStock() {
        List<UnfinishedWork> unfinished = capture.unfinished();
        capture.publishFailuresSoFar();
        capture.record().open().forEach(this::decide);
        findings.settleDoubts();
        if (listsTheRest) {
            listsTheRest = false;
            findings.addUnfinished(unfinished);
            findings.add(context.blindSpotFor(capture));
            findings.add(Logs.blindSpotOf(capture));
        }
        return unfinished;
    }

    /** Why silence does not prove that nothing was lost. */
    @Nullable
    BlindSpot blindSpot() {
        BlindSpot inWork = context.blindSpotFor(capture);
        return inWork == null && settings.follows(Follow.LOGS) ? Logs.blindSpotOf(capture) : inWork;
    }

    /** The test has ended, and nobody waits for the rest of its work. */
    void listenOn() {
        if (capture.workHasEnded()) {
            finish();
            return;
        }
        outlivesTest = true;
        history.clear();
        life = ContextLife.tell(this, context);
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

    /** The context is about to destroy its beans, so from now on the work may be interrupted. */
    void beforeDestruction() {
        capture.record().open().forEach(this::decide);
        findings.settleDoubts();
    }

    /** Work that never ends would keep the closed context in memory for the rest of the run. */
    synchronized void afterDestruction() {
        if (capture.unfinished().stream().noneMatch(UnfinishedWork::mayEndAtAnyMoment)) {
            finish();
        } else {
            afterClosing = OwnThreads.executeAt(Deadline.after(AFTER_CLOSING), this::finish);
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
            capture.close();
            context.temporary().release();
            ContextLife.stopTelling(this);
            LeftRunning.remove(this);
            if (afterClosing != null) {
                afterClosing.cancel(false);
            }
        }
    }

    private void sighted(Throw entry, Raised raised) {
        if (!outlivesTest) {
            history.add(entry, raised);
            noteResponse(raised);
        }
        ContextLife ofContext = life;
        if (ofContext != null && ofContext.closingExplains(raised.exception())) {
            capture.record().answer(entry);
            if (raised.isFinal() && CountingPolicy.isLost(raised)) {
                RunSummary.record(Summary::leaveOutForClosing);
            }
        } else if (Allowance.anyCovers(allowed, raised.exception())) {
            capture.record().answer(entry);
        } else if (raised.isFinal()) {
            decide(entry);
        }
        capture.record().beyond(MOST_UNDECIDED).forEach(this::decide);
    }

    /** The test answers for the throw now, and has lost it if {@code assertNothingThrown} would count it. */
    private void decide(Throw entry) {
        capture.record().take(entry, CountingPolicy::isLost).ifPresent(raised -> {
            if (CountingPolicy.isLost(raised)) {
                findings.add(raised);
            } else if (raised.fate() == Fate.WARNED) {
                RunSummary.record(summary -> summary.addWarning(raised.exception()));
            }
        });
    }

    private void noteResponse(Raised raised) {
        if (raised.source() instanceof ServedRequest request && responses.size() < MOST_RESPONSES) {
            responses.put(request, raised.exception());
        }
    }

    private void finishIfEnded() {
        if (capture.workHasEnded()) {
            finish();
        }
    }
}
