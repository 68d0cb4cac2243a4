package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.report.LossReports;
import io.github.throwmatcher.internal.report.Report;
import io.github.throwmatcher.internal.run.active.TestMethod;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.TestSignals;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches one test from before its set-up, and under {@code fail} gives the verdict. It is opened and ended on the test's thread. */
public final class LostExceptionCheck implements TestRun.Watch {

    /** The longest wait for work that is only going to be listed. */
    private static final Duration BRIEFLY = Duration.ofSeconds(1);

    private final Policy policy;
    private final ContextHooks context;
    private final Settings settings;
    private final TestMethod test;
    private final @Nullable Class<?> testClass;
    private final TestFindings findings;
    private final WatchedWork work;
    private final Scope scope;
    private @Nullable Deadline deadline;

    private LostExceptionCheck(
            Policy policy, ContextHooks context, Settings settings, TestMethod test, @Nullable Class<?> testClass) {
        this.testClass = testClass;
        this.policy = policy;
        this.context = context;
        this.settings = settings;
        this.test = test;
        if (settings.asksForSummary()) {
            RunSummary.current().begin(settings);
        }
        this.findings = new TestFindings(test.name(), settings, fails());
        this.work = new WatchedWork(policy, context, settings, findings);
        this.scope = CurrentCapture.enter(work.capture());
    }

    /** Starts to watch the test, unless the policy says not to. This takes the place of an earlier runner's check. */
    public static @Nullable LostExceptionCheck begin(
            TestRun run, Policy policy, ContextHooks context, Supplier<Settings> settings, TestMethod test) {
        if (run.ownCheck() instanceof LostExceptionCheck earlier) {
            run.watchWith(null);
            earlier.leaveToSummary();
        }
        if (policy.mode() == LostExceptions.IGNORE
                || (policy.mode() == LostExceptions.REPORT && !SupportedVersions.areMet())) {
            return null;
        }
        SupportedVersions.check();
        LostExceptionCheck check = new LostExceptionCheck(policy, context, settings.get(), test, run.testClass());
        run.watchWith(check);
        return check;
    }

    /** Throws the report of what the test has lost, unless it has a failure of its own to hold that. */
    public static void end(TestRun run, @Nullable Throwable ownFailure) {
        if (run.ownCheck() instanceof LostExceptionCheck check) {
            try {
                check.end(ownFailure);
            } finally {
                // Only now, since the work may still send requests that nothing else marks as the test's.
                run.watchWith(null);
            }
        }
    }

    @Override
    public Capture capture() {
        return work.capture();
    }

    public void cannotFollow(BlindSpot blindSpot) {
        work.capture().cannotFollow(blindSpot);
    }

    /** Whether the test can fail, and still has work running. */
    public boolean hasWorkToAwait() {
        return fails() && !capture().workHasEnded();
    }

    /** Gives the work time to end before something is taken from under it. */
    public void awaitWork(@Nullable Duration atMost) {
        Deadline limit = atMost != null && atMost.compareTo(patience()) < 0 ? Deadline.after(atMost) : deadline();
        try {
            capture().awaitEndOfWork(limit);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private void end(@Nullable Throwable ownFailure) {
        if (!policy.isExempt()) {
            RunSummary.record(summary ->
                    summary.addWatchedTest(testClass == null ? test.name() : testClass.getName(), work.followsThreads));
            RunSummary.current().describe(context);
        }
        if (ownFailure != null) {
            work.leaveOut(ownFailure);
        }
        if (!fails()) {
            tellOf(ownFailure);
            leaveToSummary();
            return;
        }
        AssertionError error;
        try {
            Report report = judge();
            error = report == null ? null : report.toError(test.location());
            if (error != null && ownFailure != null && !TestSignals.isSkip(ownFailure)) {
                ownFailure.addSuppressed(error);
                error = null;
            }
            tellOf(error != null ? error : ownFailure);
        } finally {
            scope.close();
            if (settings.failsOnUnfinished()) {
                work.finish();
            } else {
                work.listenOn();
            }
        }
        if (error != null) {
            throw error;
        }
    }

    /** A test that has failed gets its explanation. Of one that has passed, the summary lists the error responses. */
    private void tellOf(@Nullable Throwable failure) {
        if (failure == null) {
            work.unnamedResponses()
                    .forEach((request, exception) -> RunSummary.record(
                            summary -> summary.addResponse(request, exception, test.name(), testClass)));
        } else if (settings.explainsFailures() && !context.equals(ContextHooks.NONE) && !TestSignals.isSkip(failure)) {
            work.history.explain(failure, capture(), test.name());
        }
    }

    private void leaveToSummary() {
        scope.close();
        work.listenOn();
    }

    private @Nullable Report judge() {
        Report unfinished = null;
        boolean leftInterrupted = Thread.interrupted(); // By the test, which does not mean that we are to stop.
        try {
            if (!capture().awaitEndOfWork(deadline()) && settings.failsOnUnfinished()) {
                unfinished = LossReports.timedOut(settings, work.capture().unfinished());
            }
        } catch (InterruptedException interrupt) {
            leftInterrupted = true;
            unfinished = LossReports.interrupted(work.capture().unfinished());
        }
        if (leftInterrupted) {
            Thread.currentThread().interrupt();
        }
        List<UnfinishedWork> running = work.takeStock();
        if (!running.isEmpty() && !settings.failsOnUnfinished()) {
            RunSummary.current().begin(settings); // Under the annotation alone, there would be no list for it to be on.
        }
        Report lost = findings.takeForVerdict().toReport(running, policy.allowed(), test.declaringClass());
        if (lost != null || unfinished != null) {
            return lost != null ? lost : unfinished;
        }
        BlindSpot blindSpot = work.blindSpot();
        if (blindSpot != null && !settings.failsOnUnfinished()) {
            RunSummary.current().begin(settings);
            return null; // Like work that does not end, work that cannot be seen is only listed.
        }
        return blindSpot == null ? null : LossReports.unfollowed(blindSpot);
    }

    boolean fails() {
        return policy.mode() == LostExceptions.FAIL;
    }

    private Duration patience() {
        return settings.failsOnUnfinished() || settings.timeout().compareTo(BRIEFLY) < 0 ? settings.timeout() : BRIEFLY;
    }

    private Deadline deadline() {
        if (deadline == null) {
            deadline = Deadline.after(patience());
        }
        return deadline;
    }
}
