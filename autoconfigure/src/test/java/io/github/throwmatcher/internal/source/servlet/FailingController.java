package io.github.throwmatcher.internal.source.servlet;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.Handled;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeoutException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import reactor.core.publisher.Mono;

@RestController
public class FailingController {

    @ResponseStatus(HttpStatus.GONE)
    static class Annotated extends Boom {
        Annotated(String message) {
            super(message);
        }
    }

    static class BadlyHandled extends Boom {
        BadlyHandled(String message) {
            super(message);
        }
    }

    record Seats(@Min(1) int count) {}

    @ExceptionHandler
    ResponseEntity<String> handle(Handled exception) {
        return ResponseEntity.status(HttpStatus.CONFLICT).body("handled " + exception.getMessage());
    }

    @ExceptionHandler
    void handleBadly(BadlyHandled exception) {
        throw new IllegalStateException("the handler failed too");
    }

    @GetMapping({"/ok", "/filter", "/interceptor", "/admin", "/filter-afterwards/ok"})
    String ok() {
        return "ok";
    }

    @GetMapping("/caught")
    String caught() {
        return "caught " + catchThrowable(this::runtime).getMessage();
    }

    @GetMapping("/runtime")
    String runtime() {
        throw new Boom("/runtime");
    }

    @GetMapping("/checked")
    String checked() throws TimeoutException {
        throw new TimeoutException("/checked");
    }

    @GetMapping("/internal-error")
    String error() {
        throw new InternalError("/internal-error");
    }

    @GetMapping({"/handled", "/filter-afterwards/handled"})
    String handled() {
        throw new Handled("/handled");
    }

    @GetMapping("/echo")
    String echo(@RequestHeader("Number") int number) {
        throw number % 2 == 0 ? new Handled("number " + number) : new Boom("number " + number);
    }

    @GetMapping("/annotated")
    String annotated() {
        throw new Annotated("/annotated");
    }

    @GetMapping("/status")
    String responseStatus() {
        throw new ResponseStatusException(HttpStatus.PAYMENT_REQUIRED, "/status");
    }

    @GetMapping("/badly-handled")
    String badlyHandled() {
        throw new BadlyHandled("/badly-handled");
    }

    @GetMapping("/seats")
    int seats(@Valid Seats seats) {
        return seats.count();
    }

    @GetMapping("/number")
    int number(@RequestParam int value) {
        return value;
    }

    @GetMapping("/callable")
    Callable<String> callable() {
        return () -> {
            throw new Boom("/callable");
        };
    }

    @GetMapping("/callable-ok")
    Callable<String> callableOk() {
        return () -> "ok";
    }

    @GetMapping(path = "/callable-unwritable", produces = "image/png")
    Callable<Seats> callableUnwritable() {
        return () -> new Seats(1);
    }

    @GetMapping("/callable-handled")
    Callable<String> callableHandled() {
        return () -> {
            throw new Handled("/callable-handled");
        };
    }

    @GetMapping("/deferred")
    DeferredResult<String> deferred() {
        DeferredResult<String> result = new DeferredResult<>();
        ForkJoinPool.commonPool().execute(() -> result.setErrorResult(new Boom("/deferred")));
        return result;
    }

    @GetMapping("/future")
    CompletableFuture<String> future() {
        return CompletableFuture.supplyAsync(() -> {
            throw new Boom("/future");
        });
    }

    @GetMapping("/mono")
    Mono<String> mono() {
        return Mono.delay(Duration.ofMillis(5)).then(Mono.error(new Boom("/mono")));
    }

    @GetMapping("/sse-before")
    SseEmitter sseBefore() {
        SseEmitter emitter = new SseEmitter();
        emitter.completeWithError(new Boom("/sse-before"));
        return emitter;
    }

    @GetMapping("/sse-after")
    SseEmitter sseAfter() throws IOException {
        SseEmitter emitter = new SseEmitter();
        emitter.send("first");
        ForkJoinPool.commonPool().execute(() -> emitter.completeWithError(new Boom("/sse-after")));
        return emitter;
    }

    @GetMapping("/stream-before")
    StreamingResponseBody streamBefore() {
        return body -> {
            throw new Boom("/stream-before");
        };
    }

    @GetMapping("/stream-after")
    StreamingResponseBody streamAfter() {
        return body -> {
            body.write('1');
            body.flush();
            throw new Boom("/stream-after");
        };
    }

    @GetMapping("/never")
    DeferredResult<String> never(@RequestParam(defaultValue = "60000") long timeout) {
        return new DeferredResult<>(timeout);
    }
}
