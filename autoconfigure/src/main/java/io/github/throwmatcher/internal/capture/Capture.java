package io.github.throwmatcher.internal.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What has happened since one assertion's call, or one test, began. Hooks find it on the current thread and carry it to
 * the threads that run the work, which is why no other test's exception can reach it.
 *
 * <p>Once closed, it takes nothing more. If it lies within a test that has a capture too, that is its heir: it gets what
 * is left, and all that comes later.
 */
public final class Capture {

    private static final List<Supplier<@Nullable Capture>> OF_NEW_THREAD = new CopyOnWriteArrayList<>();
    private static final ThreadLocal<@Nullable Capture> CURRENT = new ThreadLocal<>() {
        @Override
        protected @Nullable Capture initialValue() {
            return ofNewThread();
        }
    };

    private final News news = new News();
    private Set<Work> unfinished = Set.of();
    private List<Raised> unjudged = List.of();
    private @Nullable Outcome outcome;
    private @Nullable BlindSpot blindSpot;
    private @Nullable BlindSpot blindSpotInFutures;
    private Map<Object, Runnable> cleanUps = Map.of();
    private Map<Work, Runnable> reviews = Map.of();
    private volatile @Nullable Map<Class<?>, Object> attachments;

    // These are set as the capture opens, before another thread can have it.
    private @Nullable Capture outer;
    private @Nullable Capture heir;
    private @Nullable Consumer<Raised> ofTest;

    private @Nullable Predicate<Raised> answered;
    private boolean running;
    private long followed;
    private volatile boolean closed;

    /** The background, as far as it has come. Each exception is handed over once. */
    public record Progress(List<Raised> raised, boolean finished) {}

    public static @Nullable Capture current() {
        Capture capture = CURRENT.get();
        return capture == null ? null : capture.ifOpen();
    }

    /** Makes the given capture, or none, the current thread's. */
    public static void restore(@Nullable Capture capture) {
        CURRENT.set(capture);
    }

    /** The source is asked once by each thread, when that first looks for its capture. */
    public static void startThreadsWith(Supplier<@Nullable Capture> source) {
        OF_NEW_THREAD.add(source);
    }

    private static @Nullable Capture ofNewThread() {
        for (Supplier<@Nullable Capture> source : OF_NEW_THREAD) {
            Capture capture = source.get();
            if (capture != null) {
                return capture;
            }
        }
        return null;
    }

    /** A call begins. A web matcher's capture has none, and is never opened. */
    public void open() {
        Capture around = current();
        outer = around;
        heir = around == null || around.isOfTest() ? around : around.heir;
        running = true;
        Running.opened(this);
    }

    /** A test begins. Its exceptions are not kept, but go straight to the consumer, which must not block. */
    public void openForTest(Consumer<Raised> consumer) {
        ofTest = consumer;
        running = true;
        Running.opened(this);
    }

    public boolean isOfTest() {
        return ofTest != null;
    }

    public @Nullable Capture heir() {
        Capture test = heir;
        return test == null ? null : test.ifOpen();
    }

    boolean isInside(Capture other) {
        Capture next = outer;
        return next != null && (next.equals(other) || next.isInside(other));
    }

    /** This capture or, once it is closed, its heir. */
    public @Nullable Capture ifOpen() {
        return closed ? heir() : this;
    }

    /** What a hook keeps for the length of the call. */
    public <T> @Nullable T attachment(Class<T> type) {
        Map<Class<?>, Object> all = attachments;
        return all == null ? null : type.cast(all.get(type));
    }

    public synchronized <T> T attach(Class<T> type, Supplier<T> first) {
        Map<Class<?>, Object> known = Objects.requireNonNullElse(attachments, Map.of());
        Map<Class<?>, Object> all = known.containsKey(type) ? known : new HashMap<>(known);
        Object attached = all.computeIfAbsent(type, absent -> first.get());
        attachments = all;
        return type.cast(attached);
    }

    /** The review runs whenever an assertion is about to wait for the work, and may end it. */
    public synchronized void beforeWaitingFor(Work work, Runnable review) {
        if (closed && heir != null) {
            heir.beforeWaitingFor(work, review);
            return;
        }
        if (reviews.isEmpty()) {
            reviews = new LinkedHashMap<>();
        }
        reviews.put(work, review);
    }

    public void review() {
        List<Runnable> due;
        synchronized (this) {
            due = reviews.isEmpty() ? List.of() : List.copyOf(reviews.values());
        }
        due.forEach(Runnable::run);
    }

    /** Makes this the current thread's capture, and returns the one to {@link #restore}. */
    public @Nullable Capture enter() {
        Capture before = CURRENT.get();
        CURRENT.set(this);
        return before;
    }

    /** Counts a piece of work from now on, before it is handed to any thread. */
    public synchronized Work follow(Object name) {
        if (closed && heir != null) {
            return heir.follow(name);
        }
        Work work = new Work(this, name);
        followed++;
        add(work);
        return work;
    }

    private synchronized void add(Work work) {
        if (!(unfinished instanceof LinkedHashSet)) {
            unfinished = new LinkedHashSet<>(4);
        }
        unfinished.add(work);
    }

    public void raise(Raised raised) {
        if (keep(raised)) {
            news.announce();
        }
    }

    /** False if it has gone elsewhere. */
    private synchronized boolean keep(Raised raised) {
        if (closed) {
            if (heir != null && (answered == null || !answered.test(raised))) {
                heir.raise(raised);
            }
            return false;
        }
        if (ofTest != null) {
            ofTest.accept(raised);
            return false;
        }
        if (unjudged.isEmpty()) {
            unjudged = new ArrayList<>();
        }
        return unjudged.add(raised);
    }

    public void settle(Outcome ending) {
        synchronized (this) {
            if (outcome != null || closed) {
                return;
            }
            outcome = ending;
        }
        news.announce();
    }

    public synchronized void cannotFollow(BlindSpot work) {
        blindSpot = work;
        if (heir != null) {
            heir.cannotFollow(work);
        }
    }

    /** The work is followed, but an exception that it leaves in its future is out of sight. */
    public synchronized void cannotSeeInto(BlindSpot future) {
        blindSpotInFutures = future;
    }

    void finish(Work work, List<Raised> failures) {
        boolean isNews = false;
        synchronized (this) {
            for (Raised failure : failures) {
                isNews |= keep(failure);
            }
            if (closed && heir != null) {
                heir.finish(work, List.of());
            } else if (!unfinished.isEmpty() && unfinished.remove(work)) {
                if (!reviews.isEmpty()) {
                    reviews.remove(work);
                }
                isNews |= unfinished.isEmpty();
            }
        }
        if (isNews) {
            news.announce();
        }
    }

    /** Of an outcome, an exception, or the end of all the work. */
    public News news() {
        return news;
    }

    public synchronized @Nullable Outcome outcome() {
        return outcome;
    }

    public synchronized Progress takeProgress() {
        Progress progress = new Progress(unjudged, unfinished.isEmpty());
        unjudged = List.of();
        return progress;
    }

    public synchronized List<Work> unfinished() {
        return List.copyOf(unfinished);
    }

    public synchronized long followed() {
        return followed;
    }

    public synchronized @Nullable BlindSpot blindSpot(boolean futuresCount) {
        return blindSpot == null && futuresCount ? blindSpotInFutures : blindSpot;
    }

    /** False, and the clean-up will not run, if one is registered under this key already or the capture is closed. */
    public synchronized boolean onClose(Object key, Runnable cleanUp) {
        if (closed) {
            return heir != null && heir.onClose(key, cleanUp);
        }
        if (cleanUps.isEmpty()) {
            cleanUps = new LinkedHashMap<>(4);
        }
        return cleanUps.putIfAbsent(key, cleanUp) == null;
    }

    /** From now on, what the predicate accepts is kept from the heir. */
    public synchronized void answer(Predicate<Raised> exceptions) {
        answered = exceptions;
    }

    public void close() {
        Map<Object, Runnable> due;
        synchronized (this) {
            closed = true;
            if (heir != null) {
                bequeathTo(heir);
            }
            unjudged = List.of();
            outcome = null;
            due = cleanUps;
            cleanUps = Map.of();
            if (attachments != null) {
                attachments = null;
            }
        }
        if (running) {
            Running.closed(this);
        }
        if (!due.isEmpty()) {
            due.values().forEach(Runnable::run);
        }
    }

    /** Work that is still running needs its hooks, so their clean-ups go with it. */
    private void bequeathTo(Capture test) {
        unjudged.forEach(this::raise);
        unfinished.forEach(test::add);
        reviews.forEach(test::beforeWaitingFor);
        if (!unfinished.isEmpty() && !cleanUps.isEmpty()) {
            cleanUps.entrySet().removeIf(cleanUp -> test.onClose(cleanUp.getKey(), cleanUp.getValue()));
        }
    }
}
