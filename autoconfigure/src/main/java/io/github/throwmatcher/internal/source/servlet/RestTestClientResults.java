package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.client.ExchangeResult;
import org.springframework.test.web.servlet.client.RestTestClient;

/** Reads what RestTestClient returns. */
public final class RestTestClientResults {

    private static final BlindSpot HAND_BUILT = new BlindSpot("no hook on the server had this request", """
            on a real port, add .requestInterceptor(RestTestClientCapture.capturing()) to the client's builder;
            on a mock server, add .configureServer(server -> server.apply(MockMvcCapture.capturing()))""");

    private RestTestClientResults() {}

    public static @Nullable RequestResult of(Object value) {
        ExchangeResult result = resultIn(value);
        if (result == null) {
            return null;
        }
        return new RequestResult(
                () -> result.getMethod() + " " + result.getUrl().getPath(),
                () -> result.getStatus().value(),
                RequestRecords.find(result.getRequestHeaders().getFirst(RequestRecords.REST_TEST_CLIENT_ID)),
                HAND_BUILT);
    }

    private static @Nullable ExchangeResult resultIn(Object value) {
        if (value instanceof RestTestClient.ResponseSpec spec) {
            // Unlike returnResult, this does not run the client's result consumers a second time.
            return spec.expectBody(byte[].class).returnResult();
        }
        if (value instanceof RestTestClient.BodySpec<?, ?> spec) {
            return spec.returnResult();
        }
        if (value instanceof RestTestClient.BodyContentSpec spec) {
            return spec.returnResult();
        }
        return value instanceof ExchangeResult result ? result : null;
    }
}
