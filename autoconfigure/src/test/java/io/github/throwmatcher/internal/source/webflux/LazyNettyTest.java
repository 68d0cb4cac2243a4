package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.web.Source;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.test.web.reactive.server.WebTestClient;

/** Under lazy initialisation, the security chain is built on an event loop. */
@SpringBootTest(
        classes = ReactiveApp.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ReactiveApp.TYPE, "server.address=127.0.0.1", "spring.main.lazy-initialization=true"})
@AutoConfigureWebTestClient
class LazyNettyTest {

    @Test
    void denialIsSeen(@Autowired WebTestClient client) throws Exception {
        Source.of("/admin", AccessDeniedException.class).assertSeenThrough(Source.through(client));
    }
}
