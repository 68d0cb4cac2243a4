package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.ResponseResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The latest requests of one call, and the way from a response that it returns or throws back to the right one. */
public final class SentRequests {

    static final BlindSpot BESIDE_ANOTHER_TEST = new BlindSpot(
            "another test or assertion was running, and this client does not say whose request it sends",
            "use the injected TestRestTemplate, WebTestClient or RestTestClient, or run this test alone, as with @Isolated");

    static final BlindSpot OF_UNKNOWN_SENDER = new BlindSpot(
            "a request has raised an exception, and it may be this call's or that of other work, such as a scheduled method",
            "use the injected TestRestTemplate, WebTestClient or RestTestClient, which say whose request they send");

    private static final BlindSpot ALIKE = new BlindSpot(
            "several of the call's requests got such a response, and they did not raise the same",
            "send the earlier ones before the assertion, or use an injected client");

    private static final int MOST_KEPT = 100;

    private final Deque<Sent> latestFirst = new ArrayDeque<>();
    private volatile boolean mayHaveMissedOne;

    /**
     * One request of the call.
     *
     * @param isInner it came while an earlier one was still unanswered, as a request does that a handler sends
     */
    private record Sent(RequestRecord record, boolean isInner) {}

    static SentRequests of(Capture capture) {
        return capture.resources().computeIfAbsent(SentRequests.class, SentRequests::new);
    }

    /**
     * Finds the call's request that raised the exception which a client has thrown. Returns null unless that exception's
     * handler has crashed.
     */
    public static @Nullable ResponseResult whoseHandlerCrashedOn(Throwable thrown, Capture call) {
        SentRequests requests = call.resources().get(SentRequests.class);
        List<Sent> all = requests == null ? List.of() : requests.all();
        return all.stream()
                .map(Sent::record)
                .filter(record -> record.handlerCrashedOn(thrown))
                .findFirst()
                .map(RequestRecord::returned)
                .orElse(null);
    }

    /** Call this without the record's lock, since it asks the other records. */
    void add(RequestRecord record) {
        boolean isInner = includes(RequestRecord::isUnanswered);
        synchronized (this) {
            latestFirst.addFirst(new Sent(record, isInner));
            if (latestFirst.size() > MOST_KEPT) {
                latestFirst.removeLast();
            }
        }
    }

    /** A request reached a server while the call ran, and nobody can tell whether it was this call's. */
    void mayHaveMissedOne() {
        mayHaveMissedOne = true;
    }

    /** Reads a response that its client has tied to the record. Returns null if the request was not this call's. */
    public @Nullable ResponseResult trace(RequestRecord record) {
        return includes(record::equals) ? record.returned() : null;
    }

    /**
     * Returns null for a response that none of the test's servers gave.
     *
     * @param justReceived whether it is known to be the last that the call got, as one is that the client throws
     */
    public @Nullable ResponseResult trace(Response response, boolean justReceived) {
        List<Sent> all = all();
        List<Sent> fitting = all.stream()
                .filter(sent -> sent.record().reply().mayBe(response))
                .toList();
        fitting = preferring(fitting, sent -> !sent.record().isUnanswered());
        fitting = preferring(fitting, sent -> sent.record().reply().hasHeadersOf(response));
        fitting = preferring(fitting, sent -> !sent.isInner());
        if (fitting.isEmpty()) {
            return mayHaveMissedOne && response.received() ? unseen(response, BESIDE_ANOTHER_TEST) : null;
        }
        List<RequestRecord> candidates =
                fitting.stream().map(sent -> decidingHop(all, sent, response)).toList();
        boolean isLatest =
                response.status() == 0 || (justReceived && candidates.stream().noneMatch(RequestRecord::isDoubtful));
        long different =
                candidates.stream().map(RequestRecord::whatItRaised).distinct().count();
        return isLatest || different == 1 ? candidates.get(0).returned() : unseen(response, ALIKE);
    }

    /** A client that follows a redirect sends a new request. The first of them that raised anything decides. */
    private static RequestRecord decidingHop(List<Sent> all, Sent last, Response response) {
        int most = response.paths().isEmpty()
                ? Integer.MAX_VALUE
                : response.paths().size();
        RequestRecord deciding = last.record();
        RequestRecord hop = deciding;
        List<Sent> before = all.subList(all.indexOf(last) + 1, all.size());
        for (Sent earlier :
                before.stream().filter(sent -> !sent.isInner()).limit(most - 1).toList()) {
            if (!earlier.record().reply().redirectsTo(hop.reply())) {
                break;
            }
            hop = earlier.record();
            deciding = hop.first() != null ? hop : deciding;
        }
        return deciding;
    }

    private static List<Sent> preferring(List<Sent> all, Predicate<Sent> condition) {
        List<Sent> preferred = all.stream().filter(condition).toList();
        return preferred.isEmpty() ? all : preferred;
    }

    private static ResponseResult unseen(Response response, BlindSpot why) {
        return new ResponseResult("a request of the call", response.status(), new Outcome.Unseen(why));
    }

    private boolean includes(Predicate<RequestRecord> condition) {
        return all().stream().map(Sent::record).anyMatch(condition);
    }

    private synchronized List<Sent> all() {
        return new ArrayList<>(latestFirst);
    }
}
