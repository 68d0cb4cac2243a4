package io.github.throwmatcher.internal.capture.raised;

import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Holds exceptions that went into futures, since only when all the work has ended is it known which nobody will read. */
public final class UnreadFutures {

    private final List<Raised> waiting = new ArrayList<>(0);

    /** Returns false for any other exception, and for one in a future whose readers cannot be seen. */
    public synchronized boolean hold(Raised raised) {
        return raised.inFuture() && raised.wasRead() != null && waiting.add(raised);
    }

    /** Gives each exception once, however many futures it has failed. It is {@link Fate#UNREAD} if any of them is. */
    public synchronized List<Raised> settle() {
        if (waiting.isEmpty()) {
            return List.of();
        }
        IdentityHashMap<Throwable, Integer> places = new IdentityHashMap<>(waiting.size());
        List<Raised> settled = new ArrayList<>(waiting.size());
        for (Raised raised : waiting) {
            boolean read = Objects.requireNonNull(raised.wasRead()).getAsBoolean();
            Raised now = raised.with(read ? Fate.IN_FUTURE : Fate.UNREAD);
            Integer place = places.putIfAbsent(Wrappers.core(raised.exception()), settled.size());
            if (place == null) {
                settled.add(now);
            } else if (!read && settled.get(place).inFuture()) {
                settled.set(place, now);
            }
        }
        waiting.clear();
        return settled;
    }
}
