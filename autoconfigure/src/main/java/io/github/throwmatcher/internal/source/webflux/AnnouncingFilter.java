package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.NetworkHeader;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import reactor.core.publisher.Mono;

/** Announces a WebTestClient's requests to the server. */
record AnnouncingFilter(boolean overNetwork) implements ExchangeFilterFunction {

    @Override
    public Mono<ClientResponse> filter(ClientRequest request, ExchangeFunction next) {
        if (overNetwork) {
            return sendOverNetwork(request, next);
        }
        String header = RequestRecords.WEB_TEST_CLIENT_ID;
        String id = request.headers().getFirst(header);
        ClientRequest.Builder announced = ClientRequest.from(request);
        if (id != null) {
            announced.headers(headers -> headers.set(header, RequestRecords.announceInProcess(id)));
        }
        return next.exchange(announced.build());
    }

    /** The header goes on below the client's filters, and comes off before the client's result shows the request. */
    private static Mono<ClientResponse> sendOverNetwork(ClientRequest request, ExchangeFunction next) {
        String id = RequestRecords.announceOverNetwork();
        RequestRecord record = Objects.requireNonNull(RequestRecords.find(id));
        AtomicReference<ClientHttpRequest> sent = new AtomicReference<>();
        ClientRequest announced = ClientRequest.from(request)
                .httpRequest(onWire -> {
                    onWire.getHeaders().set(RequestRecords.NETWORK_ID, id);
                    sent.set(onWire);
                })
                .build();
        return next.exchange(announced).map(response -> {
            ClientHttpRequest onWire = sent.get();
            if (onWire != null) { // A filter may have answered by itself.
                NetworkHeader.removeFrom(onWire.getHeaders());
                RequestRecords.link(onWire.getHeaders(), record);
            }
            // A server stops writing when the socket is full, so a long stream needs a reader on this side.
            return response.mutate().body(body -> ReadAhead.of(body, record)).build();
        });
    }
}
