package io.github.throwmatcher.web;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

/** Endpoints that are the same on both web stacks. */
@RestController
public class SharedEndpoints {

    @Autowired
    Worker worker;

    @GetMapping("/mail")
    public String mail() {
        worker.run(Worker.failing("mail"));
        return "sent";
    }

    @PostMapping("/mail")
    public String mail(@RequestBody String body) {
        worker.run(Worker.failing(body));
        return "sent";
    }

    @GetMapping("/announced")
    public String announced(@RequestHeader("ThrowMatcher-Request-Id") Optional<String> id) {
        return String.valueOf(id.isPresent());
    }

    @GetMapping(path = "/ticks", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    public Flux<Long> endless() {
        return Flux.interval(Duration.ofMillis(20)).onBackpressureDrop();
    }

    public static class Mishandled extends RuntimeException {}

    public static class Declined extends RuntimeException {}

    static class Moved extends RuntimeException {}

    public static class Unwritable {

        public String getLines() {
            throw new Boom("the session is closed");
        }
    }

    @GetMapping("/mishandled")
    public void mishandled() {
        throw new Mishandled();
    }

    @ExceptionHandler
    public void crash(Mishandled handled) {
        throw new IllegalStateException("in the handler");
    }

    @GetMapping("/declined")
    public void declined() {
        throw new Declined();
    }

    @ExceptionHandler
    public void decline(Declined declined) {
        throw declined;
    }

    @GetMapping("/moved")
    public void moved() {
        throw new Moved();
    }

    @ExceptionHandler
    ResponseEntity<Void> redirect(Moved moved) {
        return ResponseEntity.status(HttpStatus.FOUND)
                .location(URI.create("/ok"))
                .build();
    }

    @GetMapping("/unwritable")
    public Unwritable unwritable() {
        return new Unwritable();
    }

    /** Calls the application's own port, and then fails with the same status. */
    @GetMapping("/relaying")
    public CompletableFuture<String> relaying(@RequestParam String to) {
        return HttpClient.newHttpClient()
                .sendAsync(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + to))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .thenApply(inner -> {
                    throw new Boom("outer");
                });
    }
}
