package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells a new failure from one that is only crossing another channel, as most do on their way to the global error channel. It
 * goes by the envelopes around the exception. A stub may throw the same envelope again and again, so one that comes to a
 * channel more often than it has come to any other is a new failure too.
 */
final class Crossings {

    private static final WeakIdentityMap<Object, Crossings> BY_ENVELOPE = new WeakIdentityMap<>();

    private final TrackedWork firstSender;
    private final Map<Object, Integer> byChannel = new HashMap<>(4);
    private int failures;

    private Crossings(TrackedWork firstSender) {
        this.firstSender = firstSender;
    }

    /**
     * Notes that the envelopes have come to the channel, and returns whether they are a failure that was not seen before.
     *
     * @param envelopes from the outside in; at least one
     */
    static synchronized boolean isNewFailure(List<?> envelopes, Object channel, TrackedWork sender) {
        Crossings outermost = ofSameOwner(BY_ENVELOPE.get(envelopes.get(0)), sender);
        if (outermost != null) {
            return outermost.cross(channel);
        }
        Crossings crossings = new Crossings(sender);
        boolean wrapsKnownFailure = false;
        for (Object envelope : envelopes) {
            wrapsKnownFailure |= ofSameOwner(BY_ENVELOPE.put(envelope, crossings), sender) != null;
        }
        return crossings.cross(channel) && !wrapsKnownFailure;
    }

    /** What another call or test has sent says nothing about this one's. */
    private static @Nullable Crossings ofSameOwner(@Nullable Crossings known, TrackedWork sender) {
        return known != null && known.firstSender.sharesOwnerWith(sender) ? known : null;
    }

    private boolean cross(Object channel) {
        int times = byChannel.merge(channel, 1, Integer::sum);
        boolean isNew = times > failures;
        failures = Math.max(failures, times);
        return isNew;
    }
}
