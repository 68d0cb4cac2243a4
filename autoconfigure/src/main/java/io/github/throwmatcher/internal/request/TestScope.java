package io.github.throwmatcher.internal.request;

import io.github.throwmatcher.internal.capture.Raised;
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
    private volatile boolean ownsRecords;

    private TestScope() {}

    public static TestScope open() {
        TestScope scope = new TestScope();
        CURRENT.set(scope);
        return scope;
    }

    public static @Nullable TestScope current() {
        return CURRENT.get();
    }

    /** Returns the exceptions that were held back and that no matcher claimed. */
    public List<Raised> close() {
        CURRENT.set(outer);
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
