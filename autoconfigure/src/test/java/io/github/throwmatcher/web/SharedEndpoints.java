package io.github.throwmatcher.web;

import io.github.throwmatcher.background.Worker;
import java.time.Duration;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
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
}
