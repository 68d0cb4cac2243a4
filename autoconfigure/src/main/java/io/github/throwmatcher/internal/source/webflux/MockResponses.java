package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.mock.http.server.reactive.MockServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A mock server does not write a body; it hands the publisher to the client. So the handler ends before the stream
 * does, and an error in mid-stream passes none of the server's hooks.
 */
final class MockResponses {

    private MockResponses() {}

    static boolean isMock(ServerHttpResponse response) {
        return undecorated(response) instanceof MockServerHttpResponse;
    }

    @SuppressWarnings("unchecked")
    static void watchBody(ServerHttpResponse response, RequestRecord record) {
        MockServerHttpResponse mock = (MockServerHttpResponse) undecorated(response);
        try {
            Function<Flux<DataBuffer>, Mono<Void>> toClient = PrivateField.read(mock, "writeHandler", Function.class);
            Function<Flux<DataBuffer>, Mono<Void>> watched = body -> toClient.apply(watching(body, record));
            PrivateField.write(mock, "writeHandler", watched); // The setter would make an exception each time.
        } catch (RuntimeException failure) {
            record.cannotSee(BlindSpot.ofBrokenHook("the mock server's response body", failure));
        }
    }

    private static Flux<DataBuffer> watching(Flux<DataBuffer> body, RequestRecord record) {
        AtomicBoolean open = new AtomicBoolean(true);
        record.extend();
        Flux<DataBuffer> watched = body.doOnError(record::raise).doFinally(signal -> {
            if (open.getAndSet(false)) {
                record.leave();
            }
        });
        return ReadAhead.of(watched, record);
    }

    private static ServerHttpResponse undecorated(ServerHttpResponse response) {
        return response instanceof ServerHttpResponseDecorator decorator
                ? undecorated(decorator.getDelegate())
                : response;
    }
}
