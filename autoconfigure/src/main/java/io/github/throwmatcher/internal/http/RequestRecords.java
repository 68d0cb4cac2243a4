package io.github.throwmatcher.internal.http;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.test.ActiveTests;
import io.github.throwmatcher.internal.test.TestRun;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a client's request to the server's record of it.
 *
 * <p>Spring's test clients number their requests, but each client counts from one. So in process the key is the
 * identity of that header's {@code String}, and no request changes. Over a socket identity is lost; there the client
 * adds a unique header, and both sides intern its value. Either way the record goes when the client's result does, or
 * when its test ends.
 */
public final class RequestRecords {

    public static final String WEB_TEST_CLIENT_ID = "WebTestClient-Request-Id";
    public static final String REST_TEST_CLIENT_ID = "RestTestClient-Request-Id";
    public static final String NETWORK_ID = "ThrowMatcher-Request-Id";

    private static final String THIS_JVM =
            Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
    private static final AtomicLong SENT = new AtomicLong();
    private static final WeakIdentityMap<String, RequestRecord> RECORDS = new WeakIdentityMap<>();

    private static final BlindSpot SENT_TWICE = new BlindSpot(
            "the same request was sent more than once, and its records cannot be told apart",
            "build each request anew, starting from the client");

    private static final Consumer<TestRun> FORGET = RequestRecords::forgetThoseOf;

    private RequestRecords() {}

    /** Whether any assertion or watched test is open, so that a request could be its work. */
    public static boolean areAwaited() {
        return ActiveTests.captures().findAny().isPresent();
    }

    /** Called by a client, with the means to read and to set the request's headers. */
    public static void announce(
            Function<String, @Nullable String> header,
            BiConsumer<String, String> setHeader,
            String clientsId,
            boolean overNetwork) {
        String id = header.apply(clientsId);
        if (overNetwork) {
            announceOverNetwork(setHeader);
        } else if (id != null) {
            // An equal id with an identity of its own, since a test may send one prepared request many times.
            setHeader.accept(clientsId, announce(new String(id)));
        }
    }

    public static void announceOverNetwork(BiConsumer<String, String> setHeader) {
        setHeader.accept(NETWORK_ID, announce((THIS_JVM + SENT.incrementAndGet()).intern()));
    }

    /** The record of a request that a client has sent. */
    public static @Nullable RequestRecord findSent(Function<String, @Nullable String> header, String clientsId) {
        RequestRecord inProcess = find(header.apply(clientsId));
        return inProcess != null ? inProcess : find(header.apply(NETWORK_ID));
    }

    /** Called by a server in this process. Not every client announces its requests. */
    public static RequestRecord receiveInProcess(String id) {
        RequestRecord record =
                RECORDS.computeIfAbsent(id, () -> new RequestRecord(Caller.unannounced(CurrentCapture.get())));
        if (record.contextHooks() != null) {
            record.cannotSee(SENT_TWICE);
        }
        return record;
    }

    /**
     * Called by a server on a real port. A redirect that the client follows joins the same record. A request that no client
     * has announced is the running call's, if there is just one, and otherwise nobody's.
     */
    public static @Nullable RequestRecord receiveOverNetwork(@Nullable String id) {
        if (id != null) {
            return find(id.intern());
        }
        Capture sole = ActiveTests.soleCapture();
        if (sole == null) {
            ActiveTests.captures().forEach(capture -> SentRequests.of(capture).mayHaveMissedOne());
            return null;
        }
        return new RequestRecord(Caller.unannounced(sole));
    }

    public static @Nullable RequestRecord find(@Nullable String id) {
        return id == null ? null : RECORDS.get(id);
    }

    private static void forgetThoseOf(TestRun test) {
        RECORDS.removeValues(record -> {
            Caller caller = record.caller();
            return caller != null && test.equals(caller.test());
        });
    }

    private static String announce(String id) {
        Caller caller = Caller.current();
        TestRun test = caller.test();
        if (test != null) {
            test.atEnd(FORGET);
        }
        RECORDS.computeIfAbsent(id, () -> new RequestRecord(caller));
        return id;
    }
}
