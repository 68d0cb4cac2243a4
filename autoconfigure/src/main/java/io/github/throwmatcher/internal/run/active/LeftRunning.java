package io.github.throwmatcher.internal.run.active;

import io.github.throwmatcher.internal.support.Deadline;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The tests that have ended while their work has not. Nobody waits for that work, until the run itself ends. */
public final class LeftRunning {

    /** The work of one such test. */
    public interface Watch {

        /** Another test has begun. */
        void overtaken();

        /** Lists what is known by now, stops listening, and {@linkplain #remove leaves} this list. */
        void finish();
    }

    /** Each keeps its tasks in memory, so beyond this number the oldest is given up on. */
    private static final int MOST = 1_000;

    private static final Set<Watch> WATCHES = new LinkedHashSet<>();
    private static final Set<Watch> NOT_YET_OVERTAKEN = ConcurrentHashMap.newKeySet();

    private LeftRunning() {}

    public static void add(Watch watch) {
        NOT_YET_OVERTAKEN.add(watch);
        Watch oldest;
        synchronized (WATCHES) {
            WATCHES.add(watch);
            oldest = WATCHES.size() > MOST ? WATCHES.iterator().next() : null;
        }
        if (oldest != null) {
            oldest.finish();
        }
    }

    public static void remove(Watch watch) {
        NOT_YET_OVERTAKEN.remove(watch);
        synchronized (WATCHES) {
            if (WATCHES.remove(watch) && WATCHES.isEmpty()) {
                WATCHES.notifyAll();
            }
        }
    }

    public static void anotherTestBegins() {
        for (Iterator<Watch> watches = NOT_YET_OVERTAKEN.iterator(); watches.hasNext(); ) {
            watches.next().overtaken();
            watches.remove();
        }
    }

    /** Returns as soon as all the work has ended. What has not by the deadline is listed as unfinished. */
    public static void finishAll(Deadline deadline) {
        List<Watch> left;
        synchronized (WATCHES) {
            deadline.await(WATCHES, WATCHES::isEmpty);
            left = List.copyOf(WATCHES);
        }
        left.forEach(Watch::finish);
    }
}
