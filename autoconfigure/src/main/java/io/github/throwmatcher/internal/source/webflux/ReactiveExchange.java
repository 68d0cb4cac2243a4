package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.Exchange;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;

/** A WebFlux request and its response. */
record ReactiveExchange(ServerHttpRequest serverRequest, ServerHttpResponse response) implements Exchange {

    @Override
    public String request() {
        return serverRequest.getMethod() + " " + serverRequest.getPath();
    }

    @Override
    public String route() {
        Object pattern = serverRequest
                .getAttributes()
                .get("org.springframework.web.reactive.HandlerMapping.bestMatchingPattern");
        return pattern == null || pattern.toString().equals("/**")
                ? request()
                : serverRequest.getMethod() + " " + pattern;
    }

    @Override
    public int status() {
        HttpStatusCode status = response.getStatusCode();
        return status == null ? HttpStatus.OK.value() : status.value();
    }

    @Override
    public boolean isOpenStream() {
        if (!response.isCommitted()) {
            return false;
        }
        boolean hasBody = response.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE) != null;
        return (hasBody && response.getHeaders().getFirst(HttpHeaders.CONTENT_LENGTH) == null)
                || "websocket".equalsIgnoreCase(serverRequest.getHeaders().getFirst(HttpHeaders.UPGRADE));
    }

    @Override
    public String path() {
        return serverRequest.getPath().value();
    }

    @Override
    public @Nullable String responseHeader(String name) {
        return response.getHeaders().getFirst(name);
    }

    @Override
    public boolean isCommitted() {
        return response.isCommitted();
    }
}
