package io.github.throwmatcher.internal.capture;

import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Exceptions that went into futures. Only when all the work has ended is it known which of them nobody will read. */
public final class FailedInFutures {

    private final List<Raised> raised = new ArrayList<>(0);

    public synchronized void add(Raised inFuture) {
        raised.add(inFuture);
    }

    /** Each exception once, though it may have failed a chain of futures, and marked if it is still unread. */
    public synchronized List<Raised> settle() {
        if (raised.isEmpty()) {
            return List.of();
        }
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(raised.size()));
        List<Raised> settled = new ArrayList<>(raised.size());
        for (Raised each : raised) {
            if (seen.add(Wrappers.core(each.exception()))) {
                settled.add(Reads.wasRead(each.exception()) ? each : each.with(Raised.Fate.UNREAD));
            }
        }
        raised.clear();
        return settled;
    }
}
