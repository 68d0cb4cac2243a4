package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One throw of an exception, with every sighting of it. One object that three tasks throw is three throws. An exception that is logged
 * and thrown on, or that passes through a future to whoever joins that, is one.
 */
public final class Throw {

    private List<Raised> sightings = List.of();

    /** The two ends of the exception's way, as far as hooks have seen it. The log is no part of that way. */
    private @Nullable Raised first;

    private @Nullable Raised last;

    /* What is still known of a throw that has been answered for, and has let go of its exception. */
    private @Nullable Object workId;
    private boolean isFinal;
    private boolean isAnswered;
    private @Nullable String assertedOn;

    Throw() {}

    /** The sightings in the order of their arrival. A throw that has been answered for has none any more. */
    public synchronized List<Raised> sightings() {
        return sightings;
    }

    public synchronized boolean isAnswered() {
        return isAnswered;
    }

    /**
     * The sighting that speaks for this throw once all the work has ended: the first by its fate that counts, or else just the first.
     * That an exception was also logged adds nothing where it has met a final fate.
     */
    public Raised decisive(Predicate<Raised> counts) {
        List<Raised> now = sightings().stream()
                .map(Raised::asOfNow)
                .sorted(Comparator.comparing(Raised::fate))
                .toList();
        boolean ignoresLog = now.get(0).isFinal();
        return now.stream()
                .filter(each -> !(ignoresLog && each.isLogged()) && counts.test(each))
                .findFirst()
                .orElse(now.get(0));
    }

    /** Whether only the end of the work can show what it counts for, because its future may yet be read. */
    synchronized boolean waitsForAReader() {
        return !isFinal && sightings.stream().anyMatch(each -> each.asOfNow().fate() == Fate.UNREAD);
    }

    synchronized boolean isOnlyLogged() {
        return workId == null;
    }

    synchronized boolean isOfSameWorkAs(Raised raised) {
        return raised.workId().equals(workId);
    }

    /** Whether this is a further step on the same way. The record asks only about an exception that is, carries or causes this one. */
    synchronized boolean goesOnAs(Raised raised) {
        if (assertedOn != null && assertedOn.equals(raised.thread())) {
            return false;
        }
        if (raised.isLogged() || isOnlyLogged()) {
            return true;
        }
        if (first == null || last == null) {
            return isFinal ? !raised.asOfNow().isFinal() : raised.isFinal();
        }
        // The sightings of several threads arrive in any order, so it may belong at either end or in between.
        return isPassedOn(last, raised)
                || isPassedOn(raised, first)
                || (isPassedOn(first, raised) && isPassedOn(raised, last));
    }

    synchronized void add(Raised raised) {
        if (!raised.isLogged()) {
            workId = raised.workId();
            isFinal |= raised.isFinal();
        }
        if (isAnswered || sightings.stream().anyMatch(known -> repeats(raised, known))) {
            return;
        }
        sightings = Stream.concat(sightings.stream(), Stream.of(raised)).toList();
        if (raised.isLogged()) {
            return;
        }
        if (first == null || isPassedOn(raised, first)) {
            last = last == null ? raised : last;
            first = raised;
        } else if (last == null || !isPassedOn(raised, last)) {
            last = raised;
        }
    }

    synchronized void answer() {
        isAnswered = true;
        sightings = List.of();
        first = null;
        last = null;
    }

    /** An assertion on this thread has ended with it. If that thread meets the exception again, a stub has thrown it anew. */
    synchronized void endsInAssertion() {
        assertedOn = Raised.nameOf(Thread.currentThread());
    }

    /** Whether whoever got the first exception has thrown it on as the second. */
    private static boolean isPassedOn(Raised from, Raised to) {
        if (from.origin() != Origin.BACKGROUND || !Wrappers.carries(to.exception(), from.exception())) {
            return false;
        }
        return switch (from.asOfNow().fate()) {
            case HANDLED, BEHIND_STATUS -> to.origin() != Origin.BACKGROUND;
            case IN_FUTURE, IN_ATTEMPT ->
                to.isFinal() || (from.reads() != null && from.reads().wasReadBy(to.workId()));
            default -> to.origin() == Origin.CALL && Objects.equals(from.thread(), to.thread());
        };
    }

    /** A sighting in a future is never a repeat, since each future is read or dropped by itself. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean repeats(Raised raised, Raised known) {
        return raised.fate() == known.fate() && raised.reads() == null && raised.exception() == known.exception();
    }
}
