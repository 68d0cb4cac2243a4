package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.NetworkHeader;
import io.github.throwmatcher.internal.source.requests.OutgoingRequests;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Wrappers;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.adapter.HttpWebHandlerAdapter;
import reactor.core.publisher.Mono;

/** Opens and closes the record of each test request to a WebFlux server. Other requests go straight through. */
final class RecordingHttpHandler implements HttpHandler {

    /** Its handler runs after the body has been read, and finds the record in Reactor's context. */
    private static final String GRAPHQL = "org.springframework.graphql.ExecutionGraphQlService";

    private final HttpHandler server;
    private final ContextHooks contextHooks;
    private final boolean hasGraphQl;
    private @Nullable BlindSpot blindSpot;

    private RecordingHttpHandler(HttpHandler server, @Nullable ApplicationContext context) {
        this.server = server;
        this.contextHooks = ContextHooks.in(context);
        this.hasGraphQl = ByName.find(GRAPHQL, getClass().getClassLoader())
                .filter(type -> context == null || context.getBeanNamesForType(type, true, false).length > 0)
                .isPresent();
        try {
            if (context != null) {
                DispatcherHook.hookBeansOf(context);
            }
        } catch (RuntimeException | LinkageError failure) {
            blindSpot = BlindSpot.ofBrokenHook("WebFlux's dispatcher", failure);
        }
    }

    /** The management port's server is decorated too, and has a context of its own. */
    static HttpHandler around(HttpHandler server, ApplicationContext context) {
        ApplicationContext own =
                server instanceof HttpWebHandlerAdapter adapter ? adapter.getApplicationContext() : null;
        return new RecordingHttpHandler(server, own != null ? own : context);
    }

    /** Wraps a server that a client builds by hand, whose context only Spring's own adapter knows. */
    static HttpHandler around(HttpHandler server) {

        if (server instanceof HttpWebHandlerAdapter adapter) {
            return new RecordingHttpHandler(server, adapter.getApplicationContext());
        }
        RecordingHttpHandler blind = new RecordingHttpHandler(server, null);
        blind.blindSpot = new BlindSpot(
                "another HttpHandler decorator hides the server's controllers",
                "apply WebTestClientCapture.capturing() after the other configurers");
        return blind;
    }

    @Override
    public Mono<Void> handle(ServerHttpRequest request, ServerHttpResponse response) {
        RequestRecord record = ExchangeRecords.of(request) == null ? recordFor(request, response) : null;
        if (record == null) {
            return server.handle(request, response);
        }
        record.enter(contextHooks, new ReactiveExchange(request, response));
        if (blindSpot != null) {
            record.cannotSee(blindSpot);
        }
        ExchangeRecords.attach(request, record);
        return handleAsCaller(request, response, record)
                .onErrorResume(escaped -> {
                    if (!MockResponses.isMock(response)) {
                        record.noHandlerTook();
                    }
                    record.raise(escaped);
                    String id = request.getHeaders().getFirst(RequestRecords.WEB_TEST_CLIENT_ID);
                    if (id != null && MockResponses.isMock(response)) {
                        Wrappers.expectForMockRequest(id);
                    }
                    return holdsBack(request, response, record, escaped) ? Mono.empty() : Mono.error(escaped);
                })
                .doFinally(signal -> {
                    ExchangeRecords.detach(request);
                    record.serverIsDone();
                    record.leave();
                });
    }

    private static @Nullable RequestRecord recordFor(ServerHttpRequest request, ServerHttpResponse response) {
        if (!MockResponses.isMock(response)) {
            String onWire = request.getHeaders().getFirst(RequestRecords.NETWORK_ID);
            if (onWire != null) {
                NetworkHeader.removeFrom(request.getHeaders());
            }
            InetSocketAddress local = request.getLocalAddress();
            return RequestRecords.receiveOverNetwork(
                    onWire, local == null ? OutgoingRequests.ANY_PORT : local.getPort());
        }
        String id = request.getHeaders().getFirst(RequestRecords.WEB_TEST_CLIENT_ID);
        if (id == null) {
            return null;
        }
        RequestRecord record = RequestRecords.receiveInProcess(id);
        MockResponses.watchBody(response, record);
        return record;
    }

    private Mono<Void> handleAsCaller(ServerHttpRequest request, ServerHttpResponse response, RequestRecord record) {
        return Mono.fromDirect(subscriber -> {
            try (Scope visit = record.visit()) {
                Mono<Void> handling = server.handle(
                        !record.hasOwner() ? request : HandlerVisits.withBodyIn(record, request), response);
                (hasGraphQl ? handling.contextWrite(context -> context.put(RequestRecord.class, record)) : handling)
                        .subscribe(subscriber);
            } catch (RuntimeException | Error fatal) {
                record.raise(fatal);
                throw fatal;
            }
        });
    }

    /** After the commit, a mock server has nowhere to put an error but the client's {@code exchange()}. */
    private static boolean holdsBack(
            ServerHttpRequest request, ServerHttpResponse response, RequestRecord record, Throwable escaped) {
        Caller caller = record.caller();
        return caller != null
                && MockResponses.isMock(response)
                && caller.holdsBack(record, escaped, request.getMethod() + " " + request.getPath(), false);
    }
}
