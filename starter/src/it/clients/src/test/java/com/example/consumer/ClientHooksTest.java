package com.example.consumer;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.consumer.Application.Refused;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.web.WebTestClientCapture;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.web.client.RestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
@SuppressWarnings({"FutureReturnValueIgnored", "removal"
}) // The matcher reads the future, and Spring is retiring these clients.
class ClientHooksTest extends RealPort {

    @Autowired
    ThrowMatcher matcher;

    @Test
    void testRestTemplateIsExactBesideAnotherAssertion() {
        CompletableFuture<Void> unfinished = new CompletableFuture<>();
        CompletableFuture<Throwable> other = matcher.catchAndMatchAsync(() -> unfinished, anyException());

        matcher.catchAndMatch(() -> restTemplate.getForEntity("/unhandled", String.class), Refused.class);
        matcher.catchAndMatch(
                () -> restTemplate.withBasicAuth("a", "b").getForEntity("/unhandled", String.class), Refused.class);
        matcher.assertNothingThrown(() -> restTemplate.getForEntity("/ok", String.class));
        unfinished.cancel(true);
        assertThat(other.join()).isInstanceOf(CancellationException.class);
    }

    @Test
    void unannouncedRequest(@LocalServerPort int port) {
        RestClient client = RestClient.create("http://127.0.0.1:" + port);

        matcher.catchAndMatch(() -> client.get().uri("/unhandled").retrieve().toBodilessEntity(), Refused.class);
    }

    @Test
    void graphQlExceptionHandler() {
        assertThatThrownBy(() -> matcher.assertNothingThrown(
                        () -> restTemplate.postForEntity("/graphql", Map.of("query", "{ book }"), String.class)))
                .hasCauseInstanceOf(Refused.class);
    }

    @Test
    void webTestClientOverMockMvc() {
        WebTestClient client = MockMvcWebTestClient.bindToController(new Endpoints())
                .configureClient()
                .apply(WebTestClientCapture.capturing())
                .build();

        client.get().uri("/unhandled").exchange().expectAll(thrown(Refused.class));
        client.get().uri("/ok").exchange().expectAll(nothingThrown());
    }
}
