package com.example.consumer;

import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureRestTestClient;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.test.web.servlet.client.RestTestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
@AutoConfigureRestTestClient
class TomcatHooksTest {

    @Test
    void realPort(@Autowired RestTestClient client) {
        client.get().uri("/ok").exchange().expectAll(nothingThrown()::verify);
        client.get().uri("/later").exchange().expectAll(thrown(Application.Refused.class)::verify);
        client.get().uri("/admin").exchange().expectAll(thrown(AccessDeniedException.class)::verify);
    }
}
