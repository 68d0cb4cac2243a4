package io.github.throwmatcher.internal.request;

import io.github.throwmatcher.internal.capture.Capture;
import org.jspecify.annotations.Nullable;

/** A thread's stay in a request, and in the assertion that sent it. It keeps what the thread had before. */
public final class Visit {

    private static final ThreadLocal<@Nullable RequestRecord> CURRENT = new ThreadLocal<>();

    private final @Nullable RequestRecord outerRequest = CURRENT.get();
    private final @Nullable Capture outerCapture;

    private Visit(RequestRecord record) {
        Capture owner = record.owner();
        outerCapture = owner == null ? Capture.current() : owner.enter();
        CURRENT.set(record);
    }

    public static Visit to(RequestRecord record) {
        return new Visit(record);
    }

    public static void run(RequestRecord record, Runnable code) {
        Visit visit = to(record);
        try {
            code.run();
        } finally {
            visit.close();
        }
    }

    /** For a hook that is not handed the request. */
    public static @Nullable RequestRecord request() {
        return CURRENT.get();
    }

    public void close() {
        CURRENT.set(outerRequest);
        Capture.restore(outerCapture);
    }
}
