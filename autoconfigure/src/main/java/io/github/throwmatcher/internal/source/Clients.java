package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.source.clients.HtmlUnitClient;
import io.github.throwmatcher.internal.source.clients.JdkClient;
import io.github.throwmatcher.internal.source.clients.RestAssuredClient;
import io.github.throwmatcher.internal.source.clients.SpringClients;
import io.github.throwmatcher.internal.source.graphql.GraphQlClients;
import io.github.throwmatcher.internal.source.grpc.GrpcClients;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.SentRequests;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.source.servlet.MockMvcClient;
import io.github.throwmatcher.internal.source.servlet.RestTestClientSupport;
import io.github.throwmatcher.internal.source.webflux.WebTestClientSupport;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Every client whose responses are understood. */
public final class Clients {

    public static final List<TestClient> ALL = List.of(
            new WebTestClientSupport(),
            new RestTestClientSupport(),
            new MockMvcClient(),
            new SpringClients(),
            new JdkClient(),
            new RestAssuredClient(),
            new HtmlUnitClient(),
            new GraphQlClients(),
            new GrpcClients());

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

    /** For a call's value. */
    public static @Nullable Result resultOf(Object value, Capture call) {
        Result result = read(value);
        if (result == null) {
            result = trace(value, call);
        }
        return result == null && value.getClass().getName().startsWith("org.springframework.test.web.")
                ? RequestResult.unsent(value, "end the call with perform(..) or exchange()")
                : result;
    }

    /** Finds the call's request to which the value is the response, or for whose status a client threw it. */
    public static @Nullable ResponseResult trace(@Nullable Object value, Capture call) {
        SentRequests sent = call.resources().get(SentRequests.class);
        if (sent != null && value != null) {
            RequestRecord linked = RequestRecords.find(value);
            for (TestClient client : ALL) {
                linked = linked != null ? linked : RequestRecords.find(client.linkIn(value));
            }
            if (linked != null) {
                return sent.trace(linked);
            }
            for (TestClient client : ALL) {
                Response response = client.describe(value);
                if (response != null) {
                    return sent.trace(response, value instanceof Throwable);
                }
            }
        }
        return null;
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
