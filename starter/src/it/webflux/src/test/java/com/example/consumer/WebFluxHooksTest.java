package com.example.consumer;

import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.consumer.Application.Refused;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.web.WebTestClientCapture;
import java.time.Duration;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class WebFluxHooksTest {

    abstract static class Injected {
        @Test
        void everySource(@Autowired WebTestClient client, @Autowired ThrowMatcher matcher) {
            checkController(client);
            client.get().uri("/admin").exchange().expectAll(thrown(AccessDeniedException.class));
            client.get()
                    .uri("/ok")
                    .header("Authorization", "Basic YTpi")
                    .exchange()
                    .expectAll(thrown(BadCredentialsException.class));
            matcher.catchAndMatch(() -> client.get().uri("/unhandled").exchange(), Refused.class);
            matcher.catchAndMatch(() -> new Endpoints().stream(), Refused.class);
        }
    }

    @Nested
    @SpringBootTest
    @WithWebTestClient
    class OnAMockServer extends Injected {}

    @Nested
    @SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
    @WithWebTestClient
    class OnNetty extends Injected {}

    @Test
    void bareSubscriptions() {
        ThrowMatcher matcher = ThrowMatcher.create();
        Flux<Integer> late = Flux.just(1).delayElements(Duration.ofMillis(5));

        matcher.catchAndMatch(() -> late.subscribe(item -> Application.refuse()), Refused.class);
        matcher.catchAndMatch(() -> late.next().subscribe(item -> Application.refuse()), Refused.class);
        matcher.assertNothingThrown(() -> Flux.interval(Duration.ofHours(1)).subscribe());
        matcher.assertNothingThrown(() -> Mono.delay(Duration.ofHours(1)).subscribe());
    }

    @Test
    void handBuilt() {
        checkController(WebTestClient.bindToController(new Endpoints())
                .apply(WebTestClientCapture.capturing())
                .build());
    }

    @Test
    void servletsAreAbsent() {
        assertThat(ClassUtils.isPresent("jakarta.servlet.Filter", null)).isFalse();
    }

    private static void checkController(WebTestClient client) {
        client.get()
                .uri("/ok")
                .exchange()
                .expectAll(nothingThrown())
                .expectBody(String.class)
                .isEqualTo("ok");
        client.get()
                .uri("/handled")
                .exchange()
                .expectAll(thrown(IllegalStateException.class))
                .expectBody(String.class)
                .isEqualTo("handled");
        client.get().uri("/unhandled").exchange().expectAll(thrown(Refused.class));
        client.get().uri("/stream").exchange().expectAll(thrown(Refused.class));
        assertThatThrownBy(() -> client.get().uri("/ok").exchange().expectAll(thrown()))
                .hasMessageContaining("GET /ok, status 200");
    }
}
