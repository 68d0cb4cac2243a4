package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.SpringWeb;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;

/** Recognises what RestClient, RestTemplate and WebClient return or throw. */
public final class SpringClients implements TestClient {

    @Override
    public @Nullable RequestResult read(Object value) {
        String name = value.getClass().getName();
        return name.startsWith("org.springframework.web.") && name.endsWith("Client$DefaultResponseSpec")
                ? RequestResult.unsent(
                        value, "end the call with toEntity(..), or another method that reads the response")
                : null;
    }

    @Override
    public @Nullable Response describe(Object value) {
        if (SpringWeb.PRESENT && value instanceof ResponseEntity<?> entity) {
            // A controller that the call invokes directly returns one too, but without a server's headers.
            boolean received = Stream.of(HttpHeaders.DATE, HttpHeaders.CONTENT_LENGTH, HttpHeaders.TRANSFER_ENCODING)
                    .anyMatch(header -> entity.getHeaders().getFirst(header) != null);
            return new Response(entity.getStatusCode().value(), received, entity.getHeaders()::getFirst, List.of());
        }
        boolean hasStatus = ByName.isA(
                value,
                "org.springframework.http.client.ClientHttpResponse",
                "org.springframework.web.client.RestClientResponseException",
                "org.springframework.web.reactive.function.client.WebClientResponseException");
        return hasStatus ? new Response((Integer) ByName.call(value, "getStatusCode", "value"), true) : null;
    }
}
