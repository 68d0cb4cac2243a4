package io.github.throwmatcher.internal.source.webflux;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;

import io.github.throwmatcher.web.Source;
import io.github.throwmatcher.web.WebTestClientCapture;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.web.reactive.server.WebTestClient;

@SpringBootTest(
        classes = ReactiveApp.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ReactiveApp.TYPE, "server.address=127.0.0.1"})
class NettyTest extends WebFluxContract {

    @Test
    void clientBoundToTheServerByHand(@LocalServerPort int port) throws Exception {
        WebTestClient.Builder builder = WebTestClient.bindToServer().baseUrl("http://127.0.0.1:" + port);

        failureOf(() -> builder.build().get().uri("/direct").exchange().expectAll(nothingThrown()))
                .hasHeadline("The request could not be seen");
        Source.boom("/direct-handled")
                .assertSeenThrough(Source.through(
                        builder.apply(WebTestClientCapture.capturing()).build()));
    }
}
