package io.github.throwmatcher.internal.http;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Outcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest requests of one call, from which a response that it returns is picked by its status. */
public final class SentRequests {

    private static final int MOST_KEPT = 100;
    private static final BlindSpot NOBODYS = new BlindSpot(
            "another test or assertion was running, and this client does not say whose request it sends",
            "use the injected TestRestTemplate, WebTestClient or RestTestClient, or run this test alone, as with @Isolated");

    private final Deque<RequestRecord> latestFirst = new ArrayDeque<>();
    private volatile boolean missedOne;

    static SentRequests of(Capture capture) {
        return capture.resources().computeIfAbsent(SentRequests.class, SentRequests::new);
    }

    synchronized void add(RequestRecord record) {
        latestFirst.addFirst(record);
        if (latestFirst.size() > MOST_KEPT) {
            latestFirst.removeLast();
        }
    }

    /** A request reached a server while the call ran, and nobody can tell whether it was this call's. */
    void mayHaveMissedOne() {
        missedOne = true;
    }

    /** Null for a response that none of the test's servers gave. */
    public @Nullable ResponseResult trace(Response response) {
        List<RequestRecord> records;
        synchronized (this) {
            records = List.copyOf(latestFirst);
        }
        for (RequestRecord record : records) {
            ResponseResult result = record.answeredWith(response);
            if (result != null) {
                return result;
            }
        }
        return missedOne && response.received()
                ? new ResponseResult("a request of the call", response.status(), new Outcome.Unseen(NOBODYS))
                : null;
    }
}
