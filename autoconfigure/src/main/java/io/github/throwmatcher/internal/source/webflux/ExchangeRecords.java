package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;

/**
 * Leads from a request in progress to its record. Filters replace the request and the exchange, but each replacement
 * keeps the very {@code String} that is the request's id.
 */
public final class ExchangeRecords {

    private static final WeakIdentityMap<String, RequestRecord> IN_PROGRESS = new WeakIdentityMap<>();

    private ExchangeRecords() {}

    public static void raise(ServerWebExchange exchange, Throwable exception) {
        RequestRecord.raiseIn(of(exchange.getRequest()), exception);
    }

    static @Nullable RequestRecord of(ServerHttpRequest request) {
        return IN_PROGRESS.get(request.getId());
    }

    static void attach(ServerHttpRequest request, RequestRecord record) {
        IN_PROGRESS.computeIfAbsent(request.getId(), () -> record);
    }

    static void detach(ServerHttpRequest request) {
        IN_PROGRESS.remove(request.getId());
    }
}
