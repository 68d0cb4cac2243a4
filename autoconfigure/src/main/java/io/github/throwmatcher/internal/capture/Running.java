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

    /** The innermost open capture, unless another test or an unrelated assertion is running too. */
    public static @Nullable Capture sole() {
        Capture innermost = null;
        for (Capture capture : CAPTURES) {
            if (innermost != null && !capture.isInside(innermost)) {
                return null;
            }
            innermost = capture;
        }
        return innermost == null || new HashSet<>(TESTS.values()).size() > 1 ? null : innermost;
    }

    static void opened(Capture capture) {
        CAPTURES.add(capture);
    }

    static void closed(Capture capture) {
        CAPTURES.remove(capture);
    }
}
