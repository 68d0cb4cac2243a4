package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.RequestRecords;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;

/** A request as its client's user sent it. */
final class WithoutOurHeader extends HttpServletRequestWrapper {

    private WithoutOurHeader(HttpServletRequest request) {
        super(request);
    }

    static HttpServletRequest of(HttpServletRequest request) {
        return request.getHeader(RequestRecords.NETWORK_ID) == null ? request : new WithoutOurHeader(request);
    }

    @Override
    public @Nullable String getHeader(String name) {
        return isOurs(name) ? null : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return isOurs(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        return Collections.enumeration(Collections.list(super.getHeaderNames()).stream()
                .filter(name -> !isOurs(name))
                .toList());
    }

    private static boolean isOurs(String name) {
        return RequestRecords.NETWORK_ID.equalsIgnoreCase(name);
    }
}
