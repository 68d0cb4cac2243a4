package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a run has found, and what it could not see. Its size is bounded, however many findings there are and however they differ. */
public final class Summary {

    /** After this many groups of a kind, a message no longer makes a new one. After twice as many, nothing does. */
    private static final int MOST_GROUPS = 35;

    private static final int MOST_BLIND_SPOTS = 10;

    private final Map<FindingKind, Map<Finding, Group>> groups = new EnumMap<>(FindingKind.class);
    private final Map<String, Names> blindSpots = new LinkedHashMap<>();
    private final Set<UnseenSource> unseen = new LinkedHashSet<>();
    private boolean hasMoreBlindSpots;
    private long watched;
    private long withoutThreads;
    private long duringClosing;

    public synchronized void addWatchedTest(boolean threadsWereFollowed) {
        watched++;
        withoutThreads += threadsWereFollowed ? 0 : 1;
    }

    /** The packages are those of the application, by which its own frame is found. */
    public synchronized void add(FindingKind kind, Raised raised, @Nullable String test, List<String> packages) {
        Throwable exception = raised.core();
        Finding finding = Finding.of(kind, exception, Values.source(raised));
        groupFor(finding, isExact -> Group.Details.of(exception, isExact, packages))
                .add(test, raised.thread());
    }

    public synchronized void add(UnfinishedWork work, String test) {
        groupFor(Finding.of(work), isExact -> Group.Details.NONE).add(work.servesOthers() ? null : test, work.thread());
    }

    /** An exception is not listed, since the closing of a context may have caused it. */
    public synchronized void leaveOutForClosing() {
        duringClosing++;
    }

    public synchronized void add(BlindSpot blindSpot, @Nullable String test) {
        String reason = Clipping.to(1_000, blindSpot.reason() + "; " + blindSpot.fix());
        if (blindSpots.size() < MOST_BLIND_SPOTS || blindSpots.containsKey(reason)) {
            blindSpots.computeIfAbsent(reason, first -> new Names(5)).add(test);
        } else {
            hasMoreBlindSpots = true;
        }
    }

    public synchronized void addUnseen(Collection<UnseenSource> sources) {
        unseen.addAll(sources);
    }

    /** For the console. Its last line has the counts. */
    public synchronized String toText(List<String> notices) {
        return SummaryText.of(this, notices);
    }

    public synchronized String toJson() {
        return SummaryJson.of(this);
    }

    public synchronized String toHtml() {
        return SummaryPage.of(this);
    }

    long watched() {
        return watched;
    }

    long count(FindingKind kind) {
        return groups(kind).stream().mapToLong(Group::count).sum();
    }

    /** The largest first. */
    List<Group> groups(FindingKind kind) {
        return groups.getOrDefault(kind, Map.of()).values().stream()
                .sorted(Comparator.comparingLong(Group::count).reversed())
                .toList();
    }

    List<UnseenSource> unseen() {
        return List.copyOf(unseen);
    }

    /** Everything else that the run has not seen or does not list, one sentence each. */
    List<String> limits() {
        List<String> limits = new ArrayList<>();
        if (withoutThreads > 0) {
            limits.add(UnseenSource.THREADS.toString());
        }
        blindSpots.forEach(
                (reason, tests) -> limits.add(reason + (tests.isEmpty() ? "" : " (" + tests.joined(5) + ")")));
        if (hasMoreBlindSpots) {
            limits.add("more work that could not be followed, for reasons that are left out here");
        }
        if (duringClosing > 0) {
            limits.add(Values.count(duringClosing, "exception") + " left out, since a context was closing at the time");
        }
        return limits;
    }

    private Group groupFor(Finding finding, Function<Boolean, Group.Details> details) {
        Map<Finding, Group> ofKind = groups.computeIfAbsent(finding.kind(), first -> new LinkedHashMap<>());
        if (ofKind.size() < MOST_GROUPS || ofKind.containsKey(finding)) {
            return ofKind.computeIfAbsent(finding, first -> new Group(first, details.apply(true)));
        }
        if (ofKind.size() < 2 * MOST_GROUPS || ofKind.containsKey(finding.withAnyMessage())) {
            return ofKind.computeIfAbsent(finding.withAnyMessage(), first -> new Group(first, details.apply(false)));
        }
        return ofKind.computeIfAbsent(finding.anyOther(), first -> new Group(first, Group.Details.NONE));
    }
}
