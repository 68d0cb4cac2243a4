package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.reactive.DispatchExceptionHandler;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Runs a handler inside the call that sent the request. Spring Security and the reading of a body both change threads
 * before it runs, and Reactor's own ways to carry a thread local are global.
 */
final class HandlerVisits {

    private HandlerVisits() {}

    /**
     * A filter that does the same for a server without a dispatcher. A filter adds a checkpoint to logged traces, so a context
     * gets none.
     */
    static WebFilter lastFilter() {
        return (exchange, chain) -> {
            RequestRecord record = owned(exchange.getRequest());
            return record == null ? chain.filter(exchange) : Visiting.mono(record, () -> chain.filter(exchange));
        };
    }

    /** Requests may be going through the dispatcher's list, so it is replaced, once, and never changed. */
    @SuppressWarnings("unchecked")
    static synchronized void watch(DispatcherHandler dispatcher) {
        PrivateField field = PrivateField.of(DispatcherHandler.class, "handlerAdapters");
        if (field.get(dispatcher) instanceof List<?> own && !own.stream().allMatch(Adapter.class::isInstance)) {
            List<HandlerAdapter> adapters = new ArrayList<>((List<HandlerAdapter>) own);
            adapters.replaceAll(adapter -> adapter instanceof Adapter ? adapter : new Adapter(adapter));
            field.set(dispatcher, adapters);
        }
    }

    static ServerHttpRequest withBodyIn(RequestRecord record, ServerHttpRequest request) {
        return new ServerHttpRequestDecorator(request) {
            @Override
            public Flux<DataBuffer> getBody() {
                return Flux.from(Visiting.publisher(record, request::getBody)).hide();
            }
        };
    }

    /** A controller's method runs wherever its last argument arrives, or else on the scheduler that it is given. */
    static void invokeInVisit(InvocableHandlerMethod method) {
        RequestRecord record = Visit.request();
        if (record != null && record.hasOwner()) {
            Scheduler own = (Scheduler) PrivateField.of(InvocableHandlerMethod.class, "invocationScheduler")
                    .get(method);
            method.setInvocationScheduler(new InVisit(own == null ? Schedulers.immediate() : own, record));
        }
    }

    private static @Nullable RequestRecord owned(ServerHttpRequest request) {
        RequestRecord record = ExchangeRecords.of(request);
        return record == null || !record.hasOwner() ? null : record;
    }

    private record Adapter(HandlerAdapter own) implements HandlerAdapter, DispatchExceptionHandler {

        @Override
        public boolean supports(Object handler) {
            return own.supports(handler);
        }

        @Override
        public Mono<HandlerResult> handle(ServerWebExchange exchange, Object handler) {
            RequestRecord record = owned(exchange.getRequest());
            if (record == null) {
                return own.handle(exchange, handler);
            }
            try (Scope visit = record.visit()) {
                Mono<HandlerResult> result = own.handle(exchange, handler);
                return Visiting.mono(record, () -> result);
            }
        }

        @Override
        public Mono<HandlerResult> handleError(ServerWebExchange exchange, Throwable failure) {
            return own instanceof DispatchExceptionHandler handler
                    ? handler.handleError(exchange, failure)
                    : Mono.error(failure);
        }
    }

    private record InVisit(Scheduler own, RequestRecord record) implements Scheduler {

        @Override
        public Disposable schedule(Runnable task) {
            return own.schedule(() -> Visit.run(record, task));
        }

        @Override
        public Worker createWorker() {
            return own.createWorker();
        }
    }
}
