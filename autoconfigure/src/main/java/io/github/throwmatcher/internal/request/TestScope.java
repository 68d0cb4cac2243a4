package io.github.throwmatcher.internal.request;

import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.capture.Running;
import io.github.throwmatcher.internal.context.Installation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One running Spring test. It answers for the exceptions held back from it, and its records end with it. */
public final class TestScope {

    private static final ThreadLocal<@Nullable TestScope> CURRENT = new ThreadLocal<>();

    private final Map<RequestRecord, Raised> unclaimed = Collections.synchronizedMap(new LinkedHashMap<>());
    private final @Nullable TestScope outer = CURRENT.get();
    private final Installation installation;
    private volatile boolean ownsRecords;

    private TestScope(Installation installation) {
        this.installation = installation;
    }

    public static TestScope open(Installation installation) {
        TestScope scope = new TestScope(installation);
        CURRENT.set(scope);
        Running.testStarted(scope, Thread.currentThread());
        return scope;
    }

    public static @Nullable TestScope current() {
        return CURRENT.get();
    }

    /** The matcher's own context or, for one that has none, that of the running test. */
    public static Installation surrounding(Installation own) {
        TestScope test = own.equals(Installation.NONE) ? current() : null;
        return test == null ? own : test.installation;
    }

    /** Returns the exceptions that were held back and that no matcher claimed. */
    public List<Raised> close() {
        CURRENT.set(outer);
        Running.testEnded(this);
        if (ownsRecords) {
            RequestRecords.forgetThoseOf(this);
        }
        return new ArrayList<>(unclaimed.values());
    }

    void ownRecords() {
        ownsRecords = true;
    }

    void hold(RequestRecord record, Raised raised) {
        unclaimed.putIfAbsent(record, raised);
    }

    void claim(RequestRecord record) {
        unclaimed.remove(record);
    }
}
