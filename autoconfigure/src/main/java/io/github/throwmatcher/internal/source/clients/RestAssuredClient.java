package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.source.servlet.MockMvcResults;
import io.github.throwmatcher.internal.support.ByName;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MvcResult;

/** Recognises REST Assured's responses, before and after {@code then()}. */
public final class RestAssuredClient implements TestClient {

    /** Its {@code standaloneSetup} builds a MockMvc without hooks, whose result still has a handled exception. */
    @Override
    public @Nullable RequestResult read(Object value) {
        Object response =
                value.getClass().getName().startsWith("io.restassured.module.mockmvc.") ? responseIn(value) : null;
        return response != null
                        && ByName.call(response, "getMvcResult") instanceof MvcResult result
                        && result.getResolvedException() != null
                ? MockMvcResults.of(result)
                : null;
    }

    @Override
    public @Nullable Response describe(Object value) {
        Object response = responseIn(value);
        return response == null
                ? null
                : new Response(
                        (Integer) ByName.call(response, "getStatusCode"),
                        !value.getClass().getName().contains(".mockmvc."),
                        name -> (String) ByName.callWith(response, "getHeader", name),
                        List.of());
    }

    private static @Nullable Object responseIn(Object value) {
        if (ByName.isA(value, "io.restassured.response.ValidatableResponseOptions")) {
            return ByName.call(value, "extract", "response");
        }
        return ByName.isA(value, "io.restassured.response.ResponseOptions") ? value : null;
    }
}
