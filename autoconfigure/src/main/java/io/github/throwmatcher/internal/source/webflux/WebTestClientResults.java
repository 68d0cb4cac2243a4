package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.servlet.MockMvcResults;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.test.web.reactive.server.ExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MvcResult;

/** Reads what WebTestClient returns. */
public final class WebTestClientResults {

    private static final BlindSpot HAND_BUILT = new BlindSpot(
            "no hook on the server had this request",
            "add .apply(WebTestClientCapture.capturing()) to the client's builder; a real server must run in this test's context");

    private WebTestClientResults() {}

    public static @Nullable RequestResult of(Object value) {
        ExchangeResult result = resultIn(value);
        if (result == null) {
            return null;
        }
        if (result.getMockServerResult() instanceof MvcResult overMockMvc) {
            return MockMvcResults.of(overMockMvc);
        }
        return new RequestResult(
                () -> result.getMethod() + " " + result.getUrl().getPath(),
                () -> result.getStatus().value(),
                recordOf(result.getRequestHeaders()),
                HAND_BUILT);
    }

    private static @Nullable ExchangeResult resultIn(Object value) {
        if (value instanceof WebTestClient.ResponseSpec spec) {
            return spec.returnResult(byte[].class); // Unlike Void.class, this leaves the body unread.
        }
        if (value instanceof WebTestClient.BodySpec<?, ?> spec) {
            return spec.returnResult();
        }
        if (value instanceof WebTestClient.BodyContentSpec spec) {
            return spec.returnResult();
        }
        return value instanceof ExchangeResult result ? result : null;
    }

    private static @Nullable RequestRecord recordOf(HttpHeaders sent) {
        RequestRecord inProcess = RequestRecords.find(sent.getFirst(RequestRecords.WEB_TEST_CLIENT_ID));
        return inProcess != null ? inProcess : RequestRecords.find(sent);
    }
}
