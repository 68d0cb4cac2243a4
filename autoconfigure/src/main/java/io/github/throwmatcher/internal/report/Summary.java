package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ServedRequest;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.ApplicationCode;
import io.github.throwmatcher.internal.support.Envelopes;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Wrappers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what a run finds, and what it could not see. Its size is bounded, however many findings there are and however they differ. */
public final class Summary {
    private static final int MOST_OF_A_KIND = 70;
    private static final int MOST_RESPONSES = 200;
    private static final int MOST_WARNED_CLASSES = 50;
    private static final int MOST_BLIND_SPOTS = 10;
    private static final String NEVER_SEEN =
            "exceptions that the code swallows, or only prints as with printStackTrace()";

    private final Map<FindingKind, Map<Object, Occurrences>> defects = new EnumMap<>(FindingKind.class);
    private final Map<Object, ErrorResponse> responses = new LinkedHashMap<>();
    private final Map<String, Long> warnings = new TreeMap<>();
    private final Map<String, Long> classes = new TreeMap<>();
    private final Map<String, Names> blindSpots = new LinkedHashMap<>();
    private final Set<UnseenSource> unseen = new LinkedHashSet<>();
    private boolean hasMoreBlindSpots;
    private long responsesLeftOut;
    private long withoutThreads;
    private long duringClosing;

    /** Counts a test under the name of its class or, if it has none, under its own. */
    public synchronized void addWatchedTest(String testClass, boolean threadsWereFollowed) {
        classes.merge(testClass, 1L, Long::sum);
        withoutThreads += threadsWereFollowed ? 0 : 1;
    }

    /** Notes a class of which tests have run, watched or not, so that the index knows when they run again. */
    public synchronized void addTestClass(String testClass) {
        classes.putIfAbsent(testClass, 0L);
    }

    /**
     * Exceptions of one class that are thrown at one place are one defect, whatever their messages say.
     *
     * @param packages those of the application, by which its own frame is found
     */
    public synchronized void add(FindingKind kind, Raised raised, @Nullable String test, List<String> packages) {
        Throwable defect = defectIn(raised.exception());
        StackTraceElement at =
                new ApplicationCode(packages, List.of()).nearestFrame(defect).orElse(null);
        String source = Values.plain(raised.source());
        Object site =
                List.of(defect.getClass().getName(), Throwables.framesOf(defect).findFirst(), at != null ? at : source);
        occurrencesOf(kind, site, () -> new Occurrences(Finding.of(kind, defect, source, at), defect))
                .add(defect, test, raised.thread());
    }

    public synchronized void add(UnfinishedWork work, String test) {
        Finding finding = Finding.of(FindingKind.UNFINISHED, Values.plain(work.name()), Values.whyUnfinished(work));
        occurrencesOf(FindingKind.UNFINISHED, finding, () -> new Occurrences(finding, null))
                .add(null, work.servesOthers() ? null : test, work.thread());
    }

    public synchronized void add(BlindSpot blindSpot, @Nullable String test) {
        String source = blindSpot.unseen() == null ? "" : blindSpot.unseen() + ": ";
        String reason = Clipping.to(1_000, source + blindSpot.reason() + "; " + blindSpot.fix());
        if (blindSpots.size() < MOST_BLIND_SPOTS || blindSpots.containsKey(reason)) {
            blindSpots.put(reason, blindSpots.getOrDefault(reason, Names.NONE).and(test));
        } else {
            hasMoreBlindSpots = true;
        }
    }

    /** A test has passed, and has not named the exception behind this error response. */
    public synchronized void addResponse(
            ServedRequest request, Throwable exception, String test, @Nullable Class<?> testClass) {
        ErrorResponse response = ErrorResponse.of(request, Wrappers.core(exception), test, testClass);
        if (responses.size() < MOST_RESPONSES || responses.containsKey(response.key())) {
            responses.merge(response.key(), response, ErrorResponse::and);
        } else {
            responsesLeftOut++;
        }
    }

    /** An exception was logged at WARN, and nothing worse has become of it. */
    public synchronized void addWarning(Throwable exception) {
        String name = Finding.nameOf(defectIn(exception));
        warnings.merge(
                warnings.size() < MOST_WARNED_CLASSES || warnings.containsKey(name) ? name : "others", 1L, Long::sum);
    }

    /** An exception is not listed, since the closing of a context may have caused it. */
    public synchronized void leaveOutForClosing() {
        duringClosing++;
    }

    /** No assertion sees a scheduled method, but the summary does. */
    public synchronized void addUnseen(Collection<UnseenSource> sources) {
        sources.stream()
                .filter(source -> !source.equals(UnseenSource.SCHEDULED))
                .forEach(unseen::add);
    }

    public synchronized RunReport toReport() {
        Stream<Finding> findings = defects.values().stream()
                .flatMap(ofKind -> ofKind.values().stream())
                .map(Occurrences::toFinding);
        Path directory = Path.of("").toAbsolutePath();
        return new RunReport(
                Objects.requireNonNullElse(directory.getFileName(), directory).toString(),
                Instant.now(),
                classes.values().stream().mapToLong(Long::longValue).sum(),
                new TreeMap<>(classes),
                List.copyOf(unseen),
                limits(),
                findings.sorted(Finding.FOR_READERS).toList(),
                List.copyOf(responses.values()),
                new TreeMap<>(warnings));
    }

    private List<String> limits() {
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
            limits.add(Texts.count(duringClosing, "exception") + " left out, since a context was closing at the time");
        }
        if (responsesLeftOut > 0) {
            limits.add(Texts.count(responsesLeftOut, "error response") + " left out, since too many differ");
        }
        limits.add(NEVER_SEEN);
        return limits;
    }

    private Occurrences occurrencesOf(FindingKind kind, Object site, Supplier<Occurrences> first) {
        Map<Object, Occurrences> ofKind = defects.computeIfAbsent(kind, none -> new LinkedHashMap<>());
        if (ofKind.size() < MOST_OF_A_KIND || ofKind.containsKey(site)) {
            return ofKind.computeIfAbsent(site, unknown -> first.get());
        }
        Finding others = Finding.of(kind, "other sources", "(too many different ones to list)");
        return ofKind.computeIfAbsent(kind, unknown -> new Occurrences(others, null));
    }

    private static Throwable defectIn(Throwable exception) {
        List<Throwable> layers = Envelopes.downToDefect(exception);
        return layers.get(layers.size() - 1);
    }
}
