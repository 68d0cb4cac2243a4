package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What one call or test has thrown, with one entry for each {@link Throw}. This is the one place that decides whether two sightings are
 * of the same throw. The judge, the watched test and the summary of a run all read it.
 *
 * <p>A throw is open until somebody answers for it, by matching it, reporting it or allowing it. From then on the record remembers its
 * exception only weakly, so as to know a late sighting of it.
 */
public final class ThrowRecord {

    /** A stub may throw one object a million times. A new sighting is compared with this many of its latest throws. */
    private static final int MOST_COMPARED = 64;

    private final Set<Throw> open = new LinkedHashSet<>();

    /** Open throws that were too old to keep with the others, and too uncertain to give up. */
    private final Set<Throw> waitingForAReader = new LinkedHashSet<>();

    private final WeakIdentityMap<Throwable, Deque<Throw>> byException = new WeakIdentityMap<>();
    private final WeakIdentityMap<Throwable, Deque<Throw>> byCause = new WeakIdentityMap<>();

    /** Files the sighting, and returns the throw that it belongs to. */
    public synchronized Throw add(Raised raised) {
        List<Throwable> chain = Wrappers.chain(raised.core());
        List<Throw> ofSameException = latest(byException, chain.get(0)).toList();
        // Two exceptions that merely share a cause are unrelated.
        List<Throw> related = Stream.concat(
                        chain.stream().flatMap(link -> latest(byException, link)), latest(byCause, chain.get(0)))
                .toList();
        Throw entry = ofSameException.stream()
                .filter(known -> known.isOfSameWorkAs(raised))
                .findFirst()
                .or(() ->
                        related.stream().filter(known -> known.goesOnAs(raised)).findFirst())
                .orElseGet(this::openNew);
        entry.add(raised);
        if (raised.isFinal()) {
            related.stream().filter(Throw::isOnlyLogged).forEach(this::answer);
        }
        if (!ofSameException.contains(entry)) {
            index(byException, chain.get(0), entry);
            chain.stream().skip(1).forEach(cause -> index(byCause, cause, entry));
        }
        return entry;
    }

    public synchronized void answer(Throw entry) {
        entry.answer();
        open.remove(entry);
        waitingForAReader.remove(entry);
    }

    /** Answers for the throw and returns its {@linkplain Throw#decisive decisive} sighting, unless another thread has been quicker. */
    public synchronized Optional<Raised> take(Throw entry, Predicate<Raised> counts) {
        Optional<Raised> decisive = entry.isAnswered() ? Optional.empty() : Optional.of(entry.decisive(counts));
        answer(entry);
        return decisive;
    }

    /** Files a sighting that somebody has answered for already, so that no other sighting of the same throw counts. */
    public synchronized Throw answerFor(Raised raised) {
        Throw entry = add(raised);
        answer(entry);
        return entry;
    }

    /** The throws that nobody has answered for, from the oldest on. */
    public synchronized List<Throw> open() {
        return Stream.concat(waitingForAReader.stream(), open.stream()).toList();
    }

    /** Keeps the record bounded: returns the oldest open throws beyond this number, which the caller has to answer for. */
    public synchronized List<Throw> beyond(int capacity) {
        List<Throw> oldest = new ArrayList<>(0);
        for (Iterator<Throw> entries = open.iterator(); open.size() > capacity; entries.remove()) {
            Throw entry = entries.next();
            (entry.waitsForAReader() ? waitingForAReader : oldest).add(entry);
        }
        return oldest;
    }

    private Throw openNew() {
        Throw entry = new Throw();
        open.add(entry);
        return entry;
    }

    private static Stream<Throw> latest(WeakIdentityMap<Throwable, Deque<Throw>> index, Throwable exception) {
        Deque<Throw> entries = index.get(exception);
        return entries == null ? Stream.empty() : entries.stream();
    }

    private static void index(WeakIdentityMap<Throwable, Deque<Throw>> index, Throwable exception, Throw entry) {
        Deque<Throw> entries = index.computeIfAbsent(exception, () -> new ArrayDeque<>(1));
        entries.addFirst(entry);
        if (entries.size() > MOST_COMPARED) {
            entries.removeLast();
        }
    }
}
