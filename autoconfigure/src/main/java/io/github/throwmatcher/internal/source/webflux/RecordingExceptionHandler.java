package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.webflux.ExceptionHandlerLookups.HandlerWasCalled;
import java.util.Objects;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ServerErrorException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Sees each exception that no {@code @ExceptionHandler} took, and passes it on. A filter would add a checkpoint. */
public final class RecordingExceptionHandler implements WebExceptionHandler, PriorityOrdered {

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable exception) {
        RequestRecord record = ExchangeRecords.of(exchange.getRequest());
        boolean committed = exchange.getResponse().isCommitted();
        // Spring MVC's resolvers take these two kinds, so they count as handled here too.
        boolean hasStatus = (exception instanceof ErrorResponse && !(exception instanceof ServerErrorException))
                || AnnotatedElementUtils.hasAnnotation(exception.getClass(), ResponseStatus.class);
        if (record != null && committed) {
            record.noHandlerTook();
        }
        if (record != null && (committed || !hasStatus) && record.noted(HandlerWasCalled.class) != null) {
            // What the handler returned has failed.
            record.handlerCrashed(Objects.requireNonNullElse(record.first(), exception), exception);
        }
        RequestRecord.raiseIn(record, exception);
        return Mono.error(exception);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
