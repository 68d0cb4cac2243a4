package io.github.throwmatcher.internal.request.client;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.request.RequestResult;
import io.github.throwmatcher.internal.request.TestClient;
import io.github.throwmatcher.internal.request.client.mockmvc.MockMvcClient;
import io.github.throwmatcher.internal.request.client.resttestclient.RestTestClientSupport;
import io.github.throwmatcher.internal.request.client.webtestclient.WebTestClientSupport;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Every client whose responses are understood. */
public final class Clients {

    public static final List<TestClient> ALL =
            List.of(new WebTestClientSupport(), new RestTestClientSupport(), new MockMvcClient());

    private Clients() {}

    /** For a matcher, which needs a response. */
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

    /** For a call's value. A request that was prepared and never sent must not pass for one that raised nothing. */
    public static @Nullable RequestResult resultOf(Object value) {
        RequestResult result = read(value);
        if (result != null || !value.getClass().getName().startsWith("org.springframework.test.web.")) {
            return result;
        }
        BlindSpot noResponse =
                new BlindSpot("the call returned no response", "end the call with perform(..) or exchange()");
        return new RequestResult(() -> ClassUtils.getShortName(value.getClass()), () -> 0, null, noResponse);
    }

    private static @Nullable RequestResult read(Object value) {
        for (TestClient client : ALL) {
            RequestResult result = client.read(value);
            if (result != null) {
                return result;
            }
        }
        return null;
    }
}
