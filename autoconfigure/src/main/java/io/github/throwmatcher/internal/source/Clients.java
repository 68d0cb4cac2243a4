package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.source.clients.PlainResponses;
import io.github.throwmatcher.internal.source.grpc.GrpcClients;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.SentRequests;
import io.github.throwmatcher.internal.source.servlet.MockMvcResults;
import io.github.throwmatcher.internal.source.servlet.RestTestClientResults;
import io.github.throwmatcher.internal.source.webflux.WebTestClientResults;
import io.github.throwmatcher.internal.support.ByName;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.util.Assert;

/** Leads from a response of any client, or from the exception that it throws for an error status, to what the request has raised. */
public final class Clients {

    private static final String SPRING_TEST = "org.springframework.test.web.";

    private Clients() {}

    /** Reads what a matcher is given, which has to be a response. */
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

    /** Reads a call's value. Returns null if that has nothing to do with a request. */
    static @Nullable Result resultOf(Object value, Capture call) {
        Result result = read(value);
        if (result == null) {
            result = trace(value, call);
        }
        return result == null && value.getClass().getName().startsWith(SPRING_TEST)
                ? RequestResult.unsent(value, "end the call with perform(..) or exchange()")
                : result;
    }

    /** Finds the call's request to which the value is the response, or for whose status a client threw it. */
    static @Nullable ResponseResult trace(@Nullable Object value, Capture call) {
        SentRequests sent = call.resources().get(SentRequests.class);
        if (sent == null || value == null) {
            return null;
        }
        boolean isOfGrpc = ByName.isA(value, "io.grpc.StatusRuntimeException", "io.grpc.StatusException");
        RequestRecord linked = RequestRecords.find(isOfGrpc ? GrpcClients.trailersOf(value) : value);
        if (linked != null) {
            return sent.trace(linked);
        }
        Response response = isOfGrpc ? GrpcClients.describe(value) : PlainResponses.describe(value);
        return response == null ? null : sent.trace(response, value instanceof Throwable);
    }

    /** Reads a response that carries its record. It goes by names, since a client's classes load only with its library. */
    private static @Nullable RequestResult read(Object value) {
        String name = value.getClass().getName();
        if (name.startsWith(SPRING_TEST + "reactive.")) {
            return WebTestClientResults.of(value);
        }
        if (name.startsWith(SPRING_TEST + "servlet.client.")) {
            return RestTestClientResults.of(value);
        }
        if (name.startsWith(SPRING_TEST + "servlet.") || value instanceof MvcResult || value instanceof ResultActions) {
            return MockMvcResults.find(value);
        }
        if (name.startsWith("org.springframework.web.") && name.endsWith("Client$DefaultResponseSpec")) {
            return RequestResult.unsent(
                    value, "end the call with toEntity(..), or another method that reads the response");
        }
        // REST Assured's standaloneSetup builds a MockMvc without hooks, whose result still has a handled exception.
        Object response =
                name.startsWith("io.restassured.module.mockmvc.") ? PlainResponses.restAssuredResponseIn(value) : null;
        return response != null
                        && ByName.call(response, "getMvcResult") instanceof MvcResult result
                        && result.getResolvedException() != null
                ? MockMvcResults.of(result)
                : null;
    }
}
