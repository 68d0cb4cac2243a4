package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one test has lost, as much as its failure needs: the first few exceptions, one of each type, and their number. */
public final class LostInTest {

    private static final int MOST_TYPES = 20;

    private final List<Raised> first = new ArrayList<>(0);
    private final Map<Class<?>, Throwable> byType = new LinkedHashMap<>(0);
    private boolean hasFailedAssertion;
    private long total;

    public synchronized void add(Raised raised) {
        if (total++ < Report.MOST_LISTED) {
            first.add(raised);
        }
        Throwable exception = raised.core();
        if (AllowAdvice.isFailedAssertion(exception)) {
            hasFailedAssertion = true;
        } else if (byType.size() < MOST_TYPES) {
            byType.putIfAbsent(exception.getClass(), exception);
        }
    }

    /**
     * Returns null if nothing was lost.
     *
     * @param allowed what the test's annotation allows
     * @param test null for a test that is no method, and so can have no annotation
     */
    public synchronized @Nullable Report toReport(
            List<UnfinishedWork> unfinished, List<Allowance> allowed, @Nullable Class<?> test) {
        if (total == 0) {
            return null;
        }
        String headline = total == 1 ? "An exception was lost" : total + " exceptions were lost";
        Report report = new Report(headline, LossReports.NOTHING)
                .causedBy(first.get(0).core())
                .sightings("lost", first.stream(), total, Report.MOST_LISTED)
                .waitingFor(unfinished);
        if (hasFailedAssertion) {
            report.fact(
                    "fix",
                    "an assertion has failed where the test did not hear of it\nmend what it found, and wait for its result on the test's own thread, as with join()");
        }
        return byType.isEmpty()
                ? report
                : report.fact("fix", AllowAdvice.forTest(List.copyOf(byType.values()), allowed, test));
    }
}
