package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.Scope;
import org.jspecify.annotations.Nullable;

/** The time in which a server's thread handles one request, and so works for the call that sent it. */
public final class Visit {

    /** The note on a request's record that {@link #handsWorkOver} leaves. */
    record StartedBackgroundWork() {}

    private Visit() {}

    public static void run(RequestRecord record, Runnable code) {
        try (Scope visit = record.visit()) {
            code.run();
        }
    }

    /** The request that this thread is handling, for a hook that is not handed it. */
    public static @Nullable RequestRecord request() {
        return Scope.find(RequestRecord.class);
    }

    /**
     * Notes that the current thread's request is handing over background work. A matcher that finds nothing in the request can
     * then point there.
     */
    public static void handsWorkOver() {
        RequestRecord record = request();
        if (record != null) {
            record.note(new StartedBackgroundWork());
        }
    }
}
