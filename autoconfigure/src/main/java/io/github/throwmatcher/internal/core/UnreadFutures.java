package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Appending;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Holds exceptions that went into futures, since only when all the work has ended is it known which nobody will read. */
public final class UnreadFutures {

    private List<Raised> waiting = List.of();

    /** Returns false for any other exception, and for one in a future whose readers cannot be seen. */
    public synchronized boolean hold(Raised raised) {
        if (!raised.inFuture() || raised.wasRead() == null) {
            return false;
        }
        waiting = Appending.to(waiting, raised);
        return true;
    }

    /** Gives each exception once, however many futures it has failed. It is {@link Fate#UNREAD} if any of them is. */
    public synchronized List<Raised> settle() {
        List<Raised> held = waiting;
        waiting = List.of();
        if (held.size() <= 1) {
            return held.isEmpty() ? held : List.of(asItIsNow(held.get(0)));
        }
        IdentityHashMap<Throwable, Integer> places = new IdentityHashMap<>(held.size());
        List<Raised> settled = new ArrayList<>(held.size());
        for (Raised raised : held) {
            Raised now = asItIsNow(raised);
            Integer place = places.putIfAbsent(Wrappers.core(raised.exception()), settled.size());
            if (place == null) {
                settled.add(now);
            } else if (!now.inFuture() && settled.get(place).inFuture()) {
                settled.set(place, now);
            }
        }
        return settled;
    }

    private static Raised asItIsNow(Raised held) {
        return held.with(Objects.requireNonNull(held.wasRead()).getAsBoolean() ? Fate.IN_FUTURE : Fate.UNREAD);
    }
}
