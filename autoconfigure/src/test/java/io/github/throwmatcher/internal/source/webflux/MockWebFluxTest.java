package io.github.throwmatcher.internal.source.webflux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Crowd;
import io.github.throwmatcher.web.Source;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.reactive.DispatcherHandler;

@SpringBootTest(classes = ReactiveApp.class, properties = ReactiveApp.TYPE)
class MockWebFluxTest extends WebFluxContract {

    @Test
    void existingTestsStillSeeExchangeThrowAfterTheCommit() {
        assertThatThrownBy(() -> client.get().uri("/after-commit").exchange()).hasRootCauseInstanceOf(Boom.class);
    }

    @Test
    void requestsCarryNoExtraHeader() {
        assertThat(client.get()
                        .uri("/ok")
                        .exchange()
                        .returnResult(String.class)
                        .getRequestHeaders()
                        .headerNames())
                .containsExactly(WebTestClient.WEBTESTCLIENT_REQUEST_ID);
    }

    @Test
    void clientBoundToTheContextByHandNeedsNoSetUp(@Autowired ApplicationContext context) throws Exception {
        Source.boom("/signal-handled")
                .assertSeenThrough(Source.through(
                        WebTestClient.bindToApplicationContext(context).build()));
    }

    @Test
    void clientsThatAreDerivedInParallelDoNotDisturbRunningRequests(@Autowired DispatcherHandler dispatcher)
            throws Exception {
        Object adapters = ReflectionTestUtils.getField(dispatcher, "handlerAdapters");

        Crowd.run(
                2_000,
                8,
                number -> client.mutate()
                        .defaultHeader("Tenant", "a")
                        .build()
                        .get()
                        .uri("/ok")
                        .exchange()
                        .expectStatus()
                        .isOk());

        assertThat(ReflectionTestUtils.getField(dispatcher, "handlerAdapters")).isSameAs(adapters);
    }
}
