package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ServedRequest;
import io.github.throwmatcher.internal.report.Explanation;
import io.github.throwmatcher.internal.support.Throwables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest exceptions of one test that no assertion has matched. If the test fails, they are added to its failure. */
final class TestHistory {
    private static final int MOST_KEPT = 10;

    /** Gradle's console shows neither suppressed exceptions nor, by default, even a failure's message. */
    private static final String IN_GRADLE = "org.gradle.test.worker";

    private final Map<Object, Raised> latest = new LinkedHashMap<>(0);
    private long earlier;

    /** Of several sightings of one throw, the one with the gravest fate is kept. */
    synchronized void add(Object sameThrow, Raised raised) {
        latest.merge(sameThrow, raised, (known, next) -> next.fate().compareTo(known.fate()) < 0 ? next : known);
        if (latest.size() > MOST_KEPT) {
            latest.remove(latest.keySet().iterator().next());
            earlier++;
        }
    }

    synchronized void clear() {
        latest.clear();
    }

    /** The exceptions of the capture's requests that the server has not quite finished. */
    static Stream<Raised> stillBeingServed(Capture capture) {
        return capture.unfinished().stream()
                .map(work -> work.name() instanceof ServedRequest request ? request.raisedSoFar() : null)
                .filter(Objects::nonNull);
    }

    /** Adds what is known by now to the failure, and never waits. Where that would not be printed, the console gets it. */
    void explain(Throwable failure, Capture capture, String test) {
        List<Raised> ofOpenRequests = stillBeingServed(capture).toList();
        capture.publishFailuresSoFar();
        Explanation explanation = toExplanation(failure, ofOpenRequests);
        if (explanation == null) {
            return;
        }
        // One object may be the failure of many tests, and must not collect their exceptions.
        boolean isShared = Throwables.suppressedBy(failure).anyMatch(Explanation.class::isInstance);
        if (!isShared) {
            failure.addSuppressed(explanation);
        }
        if (Throwables.suppressedBy(failure).noneMatch(explanation::equals) || System.getProperty(IN_GRADLE) != null) {
            Console.print("ThrowMatcher: " + test + " has failed. " + explanation.getMessage() + "\n");
        }
    }

    private synchronized @Nullable Explanation toExplanation(Throwable failure, List<Raised> ofOpenRequests) {
        for (Raised raised : ofOpenRequests) {
            if (latest.values().stream().noneMatch(known -> known.workId().equals(raised.workId()))) {
                add(raised.workId(), raised);
            }
        }
        List<Raised> news = latest.values().stream()
                .filter(raised -> !(raised.source() instanceof ServedRequest request && request.isChecked()))
                .filter(raised -> !Explanation.isShownBy(failure, raised.exception()))
                .toList();
        return news.isEmpty() ? null : new Explanation(news, earlier);
    }
}
