package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a client's request to the server's record of it.
 *
 * <p>Spring's test clients number their requests, but each client counts from one. So in process the key is the
 * identity of that header's {@code String}, and no request changes. Over a socket identity is lost. There the client adds
 * a unique header, and both sides take it out again before anything of the user's can record it.
 * Either way the record goes when the client's result does, or when its test ends.
 */
public final class RequestRecords {

    public static final String WEB_TEST_CLIENT_ID = "WebTestClient-Request-Id";
    public static final String REST_TEST_CLIENT_ID = "RestTestClient-Request-Id";
    public static final String NETWORK_ID = "ThrowMatcher-Request-Id";

    private static final String THIS_JVM =
            Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
    private static final AtomicLong SENT = new AtomicLong();
    private static final WeakIdentityMap<Object, RequestRecord> RECORDS = new WeakIdentityMap<>();

    /** Leads from the text of a header to the very string that its client holds. */
    private static final Map<String, WeakReference<String>> SENT_IDS = Collections.synchronizedMap(new WeakHashMap<>());

    private static final Consumer<TestRun> FORGET = RequestRecords::forgetThoseOf;

    private static final BlindSpot SENT_TWICE = new BlindSpot(
            "the same request was sent more than once, and its records cannot be told apart",
            "build each request anew, starting from the client");

    private RequestRecords() {}

    /** Whether any assertion or watched test is open, so that a request could be its work. */
    public static boolean areAwaited() {
        return ActiveTests.hasCaptures();
    }

    /**
     * Announces a request to a server in this process. Returns an equal id with an identity of its own, since a test may send
     * one prepared request many times.
     */
    public static String announceInProcess(String clientsId) {
        return announce(new String(clientsId));
    }

    /** Returns the value for the {@link #NETWORK_ID} header. Keep that very string until the response has come. */
    public static String announceOverNetwork() {
        String id = THIS_JVM + SENT.incrementAndGet();
        SENT_IDS.put(id, new WeakReference<>(id));
        return announce(id);
    }

    /** From now on the object, which the client keeps or returns, leads to the record too. */
    public static void link(Object object, @Nullable RequestRecord record) {
        if (record != null) {
            RECORDS.put(object, record);
        }
    }

    public static @Nullable RequestRecord find(@Nullable Object idOrLinked) {
        return idOrLinked == null ? null : RECORDS.get(idOrLinked);
    }

    /** Finds the record of a request that a server in this process has got, or makes one where its client has announced none. */
    public static RequestRecord receiveInProcess(String id) {
        RequestRecord record = RECORDS.computeIfAbsent(id, () -> new RequestRecord(Caller.inProcess()));
        if (record.contextHooks() != null) {
            record.cannotSee(SENT_TWICE);
        }
        return record;
    }

    /**
     * Finds or makes the record of a request on a real port. Returns null if it is nobody's. A redirect that an announcing
     * client follows joins the same record.
     */
    public static @Nullable RequestRecord receiveOverNetwork(@Nullable String id, int port) {
        if (id != null) {
            WeakReference<String> asSent = SENT_IDS.get(id);
            return asSent == null ? null : find(asSent.get());
        }
        Caller caller = areAwaited() ? Caller.ofUnannounced(port) : null;
        return caller == null ? null : new RequestRecord(caller);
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
        RECORDS.put(id, new RequestRecord(caller));
        return id;
    }
}
