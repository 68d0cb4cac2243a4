package io.github.throwmatcher.internal.capture;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The calls and tests that are running in this JVM, for work that arrives with no sign of whose it is. */
public final class Running {

    private static final Queue<Capture> CAPTURES = new ConcurrentLinkedQueue<>();
    private static final Map<Object, Thread> TESTS = new ConcurrentHashMap<>();

    private Running() {}

    /** One test may be reported under several keys, so tests are told apart by their threads. */
    public static void testStarted(Object key, Thread thread) {
        TESTS.put(key, thread);
    }

    public static void testEnded(Object key) {
        TESTS.remove(key);
    }

    public static Collection<Capture> captures() {
        return Collections.unmodifiableCollection(CAPTURES);
    }

    /** The innermost open assertion or else the watched test, unless another test or an unrelated assertion is running too. */
    public static @Nullable Capture sole() {
        Capture innermost = null;
        Capture test = null;
        for (Capture capture : CAPTURES) {
            if (capture.isOfTest()) {
                test = capture;
            } else if (innermost == null || capture.isInside(innermost)) {
                innermost = capture;
            } else {
                return null;
            }
        }
        if (new HashSet<>(TESTS.values()).size() > 1) {
            return null;
        }
        return innermost != null ? innermost : test;
    }

    static void opened(Capture capture) {
        CAPTURES.add(capture);
    }

    /** A test's capture may stay open for its work after the test itself has ended. */
    public static void closed(Capture capture) {
        CAPTURES.remove(capture);
    }
}
