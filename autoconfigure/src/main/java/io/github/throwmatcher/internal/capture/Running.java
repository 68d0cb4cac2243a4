package io.github.throwmatcher.internal.capture;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The calls and tests that are running in this JVM, for work that arrives with no sign of whose it is. */
public final class Running {

    private static final Queue<Capture> CAPTURES = new ConcurrentLinkedQueue<>();
    private static final Map<Object, Thread> TESTS = new ConcurrentHashMap<>();

    private static final Map<Thread, Capture> WATCHED = new ConcurrentHashMap<>();

    private Running() {}

    /** One test may be reported under several keys, so tests are told apart by their threads. */
    public static void testStarted(Object key, Thread thread) {
        TESTS.put(key, thread);
    }

    public static void testEnded(Object key) {
        TESTS.remove(key);
    }

    /** The current thread runs this test from now on or, with null, none that is watched. Returns the one before. */
    public static @Nullable Capture watch(@Nullable Capture test) {
        return test == null ? WATCHED.remove(Thread.currentThread()) : WATCHED.put(Thread.currentThread(), test);
    }

    public static Collection<Capture> captures() {
        return Collections.unmodifiableCollection(CAPTURES);
    }

    /** The innermost open assertion or else the watched test, unless another test or an unrelated assertion is running too. */
    public static @Nullable Capture sole() {
        Capture innermost = null;
        for (Capture capture : CAPTURES) {
            if (capture.isOfTest()) {
                continue;
            }
            if (innermost != null && !capture.isInside(innermost)) {
                return null;
            }
            innermost = capture;
        }
        if (new HashSet<>(TESTS.values()).size() > 1) {
            return null;
        }
        Set<Capture> watched = new HashSet<>(WATCHED.values());
        return innermost == null && watched.size() == 1 ? watched.iterator().next() : innermost;
    }

    static void opened(Capture capture) {
        CAPTURES.add(capture);
    }

    /** A test's capture may stay open for its work after the test itself has ended. */
    public static void closed(Capture capture) {
        CAPTURES.remove(capture);
    }
}
