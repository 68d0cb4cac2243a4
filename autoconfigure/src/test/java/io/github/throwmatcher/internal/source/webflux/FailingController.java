package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.Handled;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
public class FailingController {

    public static final Semaphore CANCELLED = new Semaphore(0);

    record Seats(@Min(1) int count) {}

    @ExceptionHandler
    ResponseEntity<String> handle(Handled exception) {
        return ResponseEntity.status(HttpStatus.CONFLICT).body("handled " + exception.getMessage());
    }

    @GetMapping({"/ok", "/filter", "/after-commit", "/admin"})
    Mono<String> ok() {
        return Mono.just("ok");
    }

    @GetMapping("/recovered")
    Mono<String> recovered() {
        return signal().onErrorResume(failure -> Mono.just("fallback"));
    }

    @GetMapping("/direct")
    String direct() {
        throw new Boom("/direct");
    }

    @GetMapping("/direct-handled")
    String directHandled() {
        throw new Handled("/direct-handled");
    }

    @GetMapping("/signal")
    Mono<String> signal() {
        return Mono.error(new Boom("/signal"));
    }

    @GetMapping("/signal-handled")
    Mono<String> signalHandled() {
        return Mono.delay(Duration.ofMillis(1)).then(Mono.error(new Handled("/signal-handled")));
    }

    @GetMapping("/echo")
    Mono<String> echo(@RequestHeader("Number") int number) {
        return Mono.error(number % 2 == 0 ? new Handled("number " + number) : new Boom("number " + number));
    }

    @GetMapping(path = "/mid-stream", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    Flux<String> midStream() {
        return Flux.just("a", "b")
                .concatWith(Mono.delay(Duration.ofMillis(20)).then(Mono.error(new Boom("/mid-stream"))));
    }

    @GetMapping(path = "/stream", produces = MediaType.APPLICATION_NDJSON_VALUE)
    Flux<List<String>> stream(@RequestParam(defaultValue = "3") int items, @RequestParam(defaultValue = "1") int size) {
        return Flux.range(0, items).map(item -> List.of("x".repeat(size)));
    }

    @GetMapping(path = "/endless", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    Flux<String> endless() {
        return Flux.just("first").concatWith(Flux.never()).doOnCancel(CANCELLED::release);
    }

    @GetMapping("/never")
    Mono<String> never() {
        return Mono.never();
    }

    @GetMapping("/seats")
    int seats(@Valid Seats seats) {
        return seats.count();
    }

    @GetMapping("/number")
    int number(@RequestParam int value) {
        return value;
    }
}
