package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.HoldBack;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;

/**
 * RestTestClient reads the whole body in {@code exchange()}, and throws if the server broke it off. Where the server
 * did so because of an exception, and a matcher is about to ask for it, the body is empty instead.
 */
final class BrokenOffResponse implements ClientHttpResponse {

    private final ClientHttpResponse response;
    private final RequestRecord record;
    private final String request;
    private boolean heldBack;

    BrokenOffResponse(ClientHttpResponse response, RequestRecord record, String request) {
        this.response = response;
        this.record = record;
        this.request = request;
    }

    @Override
    public InputStream getBody() throws IOException {
        try {
            return heldBack ? InputStream.nullInputStream() : response.getBody();
        } catch (IOException | RuntimeException brokenOff) {
            Throwable raised = record.first();
            StackTraceElement[] stack = new Throwable().getStackTrace();
            heldBack = raised != null
                    && HoldBack.holds(record, Raised.byResult(raised, request), stack, Caller.waiting(), false);
            if (!heldBack) {
                throw brokenOff;
            }
            return InputStream.nullInputStream();
        }
    }

    @Override
    public HttpStatusCode getStatusCode() throws IOException {
        return response.getStatusCode();
    }

    @Override
    public String getStatusText() throws IOException {
        return response.getStatusText();
    }

    @Override
    public HttpHeaders getHeaders() {
        return response.getHeaders();
    }

    @Override
    public void close() {
        response.close();
    }
}
