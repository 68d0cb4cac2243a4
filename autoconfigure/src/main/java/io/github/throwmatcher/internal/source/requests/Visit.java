package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import org.jspecify.annotations.Nullable;

/** The time in which a server's thread handles one request, and so works for the call that sent it. */
public final class Visit {

    private Visit() {}

    /** For a request that no call has sent, the thread goes on working for whoever it did. */
    public static Scope to(RequestRecord record) {
        TrackedWork work = record.work();
        Capture owner = record.owner();
        if (owner == null) {
            return CurrentCapture.enter(CurrentCapture.get(), record);
        }
        return work == null ? CurrentCapture.enter(owner, record) : work.enter(record);
    }

    public static void run(RequestRecord record, Runnable code) {
        try (Scope visit = to(record)) {
            code.run();
        }
    }

    /** The request that this thread is handling, for a hook that is not handed it. */
    public static @Nullable RequestRecord request() {
        return Scope.find(RequestRecord.class);
    }

    /** For a hook that is being handed background work. A matcher that finds nothing in the request can then point there. */
    public static void handsWorkOver() {
        RequestRecord record = request();
        if (record != null) {
            record.noteBackgroundWork();
        }
    }
}
