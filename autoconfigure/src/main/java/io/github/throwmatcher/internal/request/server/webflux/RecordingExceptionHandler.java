package io.github.throwmatcher.internal.request.server.webflux;

import org.springframework.core.PriorityOrdered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Sees each exception that no {@code @ExceptionHandler} took, and passes it on. A filter would add a checkpoint. */
public final class RecordingExceptionHandler implements WebExceptionHandler, PriorityOrdered {

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable exception) {
        ExchangeRecords.raise(exchange, exception);
        return Mono.error(exception);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
