package io.github.throwmatcher.web;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;

import io.github.throwmatcher.internal.source.webflux.FailingController;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.reactive.server.WebTestClient;

class RecordLifetimeTest {

    @SpringJUnitConfig(Object.class)
    @EnabledIf(Fixtures.LAUNCHED)
    static class Sending {
        static WebTestClient.ResponseSpec response;

        @Test
        void send() {
            WebTestClient client = WebTestClient.bindToController(new FailingController())
                    .configureClient()
                    .apply(WebTestClientCapture.capturing())
                    .build();
            keep(client.get().uri("/direct").exchange().expectAll(thrown(Boom.class)));
        }

        private static void keep(WebTestClient.ResponseSpec sent) {
            response = sent;
        }
    }

    @Test
    void recordEndsWithItsTestEvenIfTheResponseIsKept() {
        Fixtures.launch(Sending.class, Map.of()).assertStatistics(tests -> tests.succeeded(1));

        failureOf(() -> Sending.response.expectAll(thrown(Boom.class))).hasHeadline("The request could not be seen");
    }
}
