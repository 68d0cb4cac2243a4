package io.github.throwmatcher.internal.run.active;

import io.github.throwmatcher.internal.core.Raised;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Exceptions that a test's HTTP client would have thrown, and that were kept from it for a matcher that has not run yet. */
public final class HeldBack {

    private final Map<Object, Raised> byRequest = new LinkedHashMap<>(0);

    HeldBack() {}

    public synchronized void add(Object request, Raised exception) {
        byRequest.putIfAbsent(request, exception);
    }

    /** A matcher has looked at the request. */
    public synchronized void claim(Object request) {
        byRequest.remove(request);
    }

    public synchronized List<Raised> takeUnclaimed() {
        List<Raised> unclaimed = List.copyOf(byRequest.values());
        byRequest.clear();
        return unclaimed;
    }
}
