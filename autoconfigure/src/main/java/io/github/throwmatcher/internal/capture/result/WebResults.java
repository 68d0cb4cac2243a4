package io.github.throwmatcher.internal.capture.result;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.RequestResult;
import io.github.throwmatcher.internal.capture.reactive.WebTestClientResults;
import io.github.throwmatcher.internal.capture.servlet.MockMvcResults;
import io.github.throwmatcher.internal.capture.servlet.RestTestClientResults;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Recognises what Spring's test clients return. It goes by package first, so an absent client is never loaded. */
public final class WebResults {

    private static final String TEST_CLIENTS = "org.springframework.test.web.";

    private WebResults() {}

    public static RequestResult require(Object response) {
        Assert.notNull(response, "'response' must not be null");
        RequestResult result = read(response);
        if (result == null) {
            throw new IllegalArgumentException(
                    "'response' must come from MockMvc, MockMvcTester, WebTestClient or RestTestClient, but was a "
                            + response.getClass().getName());
        }
        return result;
    }

    static boolean isFromTestClient(Object value) {
        return value instanceof MvcResult
                || value instanceof ResultActions
                || value.getClass().getName().startsWith(TEST_CLIENTS);
    }

    /** A request that was prepared and never sent must not pass for one that raised nothing. */
    static RequestResult of(Object value) {
        RequestResult result = read(value);
        if (result != null) {
            return result;
        }
        BlindSpot noResponse =
                new BlindSpot("the call returned no response", "end the call with perform(..) or exchange()");
        return new RequestResult(() -> ClassUtils.getShortName(value.getClass()), null, noResponse);
    }

    private static @Nullable RequestResult read(Object value) {
        String name = value.getClass().getName();
        if (value instanceof MvcResult result) {
            return MockMvcResults.of(result);
        }
        if (value instanceof ResultActions actions) {
            return MockMvcResults.of(actions.andReturn());
        }
        if (name.startsWith(TEST_CLIENTS + "reactive.")) {
            return WebTestClientResults.of(value);
        }
        if (name.startsWith(TEST_CLIENTS + "servlet.client.")) {
            return RestTestClientResults.of(value);
        }
        return name.startsWith(TEST_CLIENTS + "servlet.") ? MockMvcResults.find(value) : null;
    }
}
