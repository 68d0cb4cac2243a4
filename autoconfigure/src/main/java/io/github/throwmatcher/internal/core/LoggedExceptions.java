package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds exceptions that the log has told of, until it is known whether a hook has seen them too. Code often logs an
 * exception and then throws it on, as it is or as the cause of another. That is one exception, and the hook knows more
 * about it.
 */
public final class LoggedExceptions {

    private final int capacity;
    private final Deque<Raised> held = new ArrayDeque<>(0);
    private final Chains logged = new Chains();
    private final Chains raised = new Chains();

    public LoggedExceptions(int capacity) {
        this.capacity = capacity;
    }

    /** When more are held than there is room for, this returns the oldest, which then has to be counted. */
    public synchronized @Nullable Raised hold(Raised fromLog) {
        if (raised.include(fromLog.exception()) || logged.include(fromLog.exception())) {
            return null;
        }
        logged.add(fromLog.exception());
        held.add(fromLog);
        Raised oldest = held.size() > capacity ? held.remove() : null;
        return oldest == null || raised.include(oldest.exception()) ? null : oldest;
    }

    /** The exception is counted elsewhere, whether the log tells of it before or after this. */
    public synchronized void leaveOut(Throwable exception) {
        raised.add(exception);
    }

    public synchronized boolean leavesOut(Throwable exception) {
        return raised.include(exception);
    }

    /** Gives those of which only the log has told. */
    public synchronized List<Raised> settle() {
        if (held.isEmpty()) {
            return List.of();
        }
        List<Raised> onlyLogged =
                held.stream().filter(each -> !raised.include(each.exception())).toList();
        held.clear();
        return onlyLogged;
    }

    /** Some exceptions and their causes, held weakly. */
    private static final class Chains {

        /** True for an exception that was added, and false for one that is only a cause of such. */
        private @Nullable WeakIdentityMap<Throwable, Boolean> links;

        void add(Throwable exception) {
            if (links == null) {
                links = new WeakIdentityMap<>();
            }
            Throwable core = Wrappers.core(exception);
            links.put(core, true);
            for (Throwable link : Wrappers.chain(core)) {
                links.computeIfAbsent(link, () -> false);
            }
        }

        /** Two exceptions that merely share a cause are still two. */
        boolean include(Throwable exception) {
            WeakIdentityMap<Throwable, Boolean> known = links;
            return known != null
                    && (known.get(Wrappers.core(exception)) != null
                            || Wrappers.chain(exception).stream()
                                    .anyMatch(link -> Boolean.TRUE.equals(known.get(link))));
        }
    }
}
