package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.SpringWeb;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Throwables;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;

/**
 * Reads the responses that do not lead to their request's record, and the exceptions that their clients throw for an error status.
 * Any of these libraries may be absent, so their types go by name.
 */
public final class PlainResponses {

    private static final String SPRING = "org.springframework.";
    private static final String GRAPHQL_TESTER = SPRING + "graphql.test.tester.GraphQlTester$";

    private static final String[] WITH_HTTP_STATUS = {
        SPRING + "http.client.ClientHttpResponse",
        SPRING + "web.client.RestClientResponseException",
        SPRING + "web.reactive.function.client.WebClientResponseException"
    };

    private PlainResponses() {}

    /** Returns null if the value is no such response. */
    public static @Nullable Response describe(Object value) {
        if (SpringWeb.PRESENT && value instanceof ResponseEntity<?> entity) {
            return ofEntity(entity);
        }
        if (ByName.isA(value, WITH_HTTP_STATUS)) {
            return new Response((Integer) ByName.call(value, "getStatusCode", "value"), true);
        }
        if (ByName.isA(value, SPRING + "mock.web.MockHttpServletResponse")) {
            return new Response((Integer) ByName.call(value, "getStatus"), false);
        }
        if (ByName.isA(value, "java.net.http.HttpResponse")) {
            return ofJdk(value);
        }
        if (ByName.isA(
                value, GRAPHQL_TESTER + "Traversable", GRAPHQL_TESTER + "Errors", SPRING + "graphql.GraphQlResponse")) {
            return new Response(0, true); // These keep no status, so the call's latest request is taken for theirs.
        }
        if (isPartOfMockMvcResult(value)) {
            return new Response(0, false);
        }
        Object ofRestAssured = restAssuredResponseIn(value);
        return ofRestAssured != null ? ofRestAssured(ofRestAssured) : ofHtmlUnit(value);
    }

    /** REST Assured's response, before or after {@code then()}. Returns null for any other value. */
    public static @Nullable Object restAssuredResponseIn(Object value) {
        if (ByName.isA(value, "io.restassured.response.ValidatableResponseOptions")) {
            return ByName.call(value, "extract", "response");
        }
        return ByName.isA(value, "io.restassured.response.ResponseOptions") ? value : null;
    }

    private static Response ofEntity(ResponseEntity<?> entity) {
        // A controller that the call invokes directly returns one too, but without a server's headers.
        boolean received = Stream.of(HttpHeaders.DATE, HttpHeaders.CONTENT_LENGTH, HttpHeaders.TRANSFER_ENCODING)
                .anyMatch(header -> entity.getHeaders().getFirst(header) != null);
        return new Response(entity.getStatusCode().value(), received, entity.getHeaders()::getFirst, List.of());
    }

    private static Response ofJdk(Object response) {
        List<String> paths = new ArrayList<>();
        for (Object hop = response;
                hop != null;
                hop = ((Optional<?>) ByName.call(hop, "previousResponse")).orElse(null)) {
            String path = ((URI) ByName.call(hop, "uri")).getRawPath();
            paths.add(path.isEmpty() ? "/" : path);
        }
        Map<?, ?> headers = (Map<?, ?>) ByName.call(response, "headers", "map");
        Function<String, @Nullable String> header =
                name -> headers.get(name) instanceof List<?> values ? String.valueOf(values.get(0)) : null;
        return new Response((Integer) ByName.call(response, "statusCode"), true, header, paths);
    }

    private static Response ofRestAssured(Object response) {
        boolean received = !response.getClass().getName().contains(".mockmvc.");
        Function<String, @Nullable String> header = name -> (String) ByName.callWith(response, "getHeader", name);
        return new Response((Integer) ByName.call(response, "getStatusCode"), received, header, List.of());
    }

    private static @Nullable Response ofHtmlUnit(Object value) {
        Object response = ByName.isA(value, "org.htmlunit.Page") ? ByName.call(value, "getWebResponse") : value;
        return ByName.isA(response, "org.htmlunit.WebResponse", "org.htmlunit.FailingHttpStatusCodeException")
                ? new Response((Integer) ByName.call(response, "getStatusCode"), true)
                : null;
    }

    /** MockMvcTester's check of one part, such as the model, keeps only that part. HtmlUnit wraps what MockMvc has thrown. */
    private static boolean isPartOfMockMvcResult(Object value) {
        if (value instanceof IOException wrapped) {
            return Throwables.framesOf(wrapped)
                    .limit(1)
                    .anyMatch(frame -> frame.getClassName().endsWith(".MockMvcWebConnection"));
        }
        return value.getClass().getName().startsWith(SPRING + "test.web.")
                && value instanceof org.assertj.core.api.Assert;
    }
}
