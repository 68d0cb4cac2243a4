package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.Exchange;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** A servlet request and its response. */
record ServletExchange(HttpServletRequest servletRequest, HttpServletResponse response) implements Exchange {

    @Override
    public String request() {
        return servletRequest.getMethod() + " " + servletRequest.getRequestURI();
    }

    @Override
    public String route() {
        Object pattern =
                servletRequest.getAttribute("org.springframework.web.servlet.HandlerMapping.bestMatchingPattern");
        return pattern == null || pattern.equals("/**") ? request() : servletRequest.getMethod() + " " + pattern;
    }

    @Override
    public int status() {
        return response.getStatus();
    }

    @Override
    public boolean isOpenStream() {
        String type = String.valueOf(response.getContentType());
        return type.startsWith(MediaType.TEXT_EVENT_STREAM_VALUE)
                || (servletRequest.isAsyncStarted()
                        && (response.isCommitted() || type.startsWith(MediaType.APPLICATION_NDJSON_VALUE)));
    }

    @Override
    public String path() {
        return servletRequest.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String failed
                ? failed
                : servletRequest.getRequestURI();
    }

    @Override
    public @Nullable String responseHeader(String name) {
        return response.getHeader(name);
    }

    @Override
    public boolean isCommitted() {
        return response.isCommitted();
    }
}
