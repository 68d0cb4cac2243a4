package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One capture's following of threads: its settings, and the tickets that must not outlive it. */
final class Following {

    private final Capture capture;
    private final long horizonNanos;
    private final List<String> packages;
    private final Set<Ticket> tickets = ConcurrentHashMap.newKeySet();
    private final WeakIdentityMap<Throwable, Boolean> inFutures = new WeakIdentityMap<>();
    private volatile boolean closed;

    Following(Capture capture, Duration horizon, List<String> packages) {
        this.capture = capture;
        this.horizonNanos = TimeUnit.NANOSECONDS.convert(horizon);
        this.packages = packages;
    }

    /** Null if what the current thread hands over is not followed. */
    static @Nullable Following current() {
        return forDelay(0);
    }

    /** As {@link #current}, and null if a timer with this delay would be due after the timeout. */
    static @Nullable Following forDelay(long nanos) {
        Capture capture = Capture.current();
        return capture == null ? null : of(capture, nanos);
    }

    /** What an assertion does not follow is still the work of the test around it. */
    static @Nullable Following of(Capture capture, long delayNanos) {
        Following following = capture.attachment(Following.class);
        if (following != null && following.awaits(delayNanos)) {
            return following;
        }
        Capture test = capture.heir();
        return test == null ? null : of(test, delayNanos);
    }

    boolean awaits(long delayNanos) {
        return delayNanos < horizonNanos;
    }

    Capture capture() {
        return capture;
    }

    Duration horizon() {
        return Duration.ofNanos(horizonNanos);
    }

    List<String> packages() {
        return packages;
    }

    /** Counts the work that is being handed over. Null if it is not waited for. */
    @Nullable
    Work follow(Kind kind) {
        Claim claim = Claim.take(this);
        if (claim != null) {
            return claim.redeem();
        }
        HandOver name = WaitingRule.judge(kind, this);
        return name == null ? null : capture.follow(name);
    }

    /** False if this exception has failed one of the capture's futures before. */
    boolean noteInFuture(Throwable exception) {
        Throwable core = Wrappers.core(exception);
        boolean known = inFutures.get(core) != null;
        inFutures.computeIfAbsent(core, () -> true);
        return !known;
    }

    void keep(Ticket ticket) {
        tickets.add(ticket);
        if (closed) {
            ticket.cancel();
        }
    }

    void forget(Ticket ticket) {
        tickets.remove(ticket);
    }

    void close() {
        closed = true;
        tickets.forEach(Ticket::cancel);
    }
}
