package io.github.throwmatcher.internal.integration.webflux.client;

import io.github.throwmatcher.internal.http.RequestRecord;
import io.github.throwmatcher.internal.http.RequestRecords;
import io.github.throwmatcher.internal.integration.webflux.ReadAhead;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import reactor.core.publisher.Mono;

/** Announces a WebTestClient's requests to the server. */
record AnnouncingFilter(boolean overNetwork) implements ExchangeFilterFunction {

    @Override
    public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
        ClientRequest announced = ClientRequest.from(request)
                .headers(headers -> RequestRecords.announce(
                        headers::getFirst, headers::set, RequestRecords.WEB_TEST_CLIENT_ID, overNetwork))
                .build();
        RequestRecord record = RequestRecords.find(announced.headers().getFirst(RequestRecords.NETWORK_ID));
        if (record == null) {
            return next.exchange(announced);
        }
        // A server stops writing when the socket is full, so a long stream needs a reader on this side.
        return next.exchange(announced)
                .map(response -> response.mutate()
                        .body(body -> ReadAhead.of(body, record))
                        .build());
    }
}
