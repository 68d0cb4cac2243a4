package com.example.prices;

import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static io.github.throwmatcher.web.WebTestClientCapture.capturing;

import io.github.throwmatcher.ThrowMatcher;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.test.web.reactive.server.WebTestClient;
import reactor.test.StepVerifier;

/** Publishers, and requests to WebFlux. */
@SpringBootTest
@AutoConfigureWebTestClient
class PricesTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Prices prices;

    @Autowired
    WebTestClient client;

    @Test
    void publisherIsSubscribedToAndItsErrorMatched() {
        matcher.catchAndMatch(() -> prices.quote("Z9"), PricingException.class, "Z9");
        matcher.catchAndMatch(() -> prices.ticker(List.of("X1", "Z9")), PricingException.class);
        matcher.assertNothingThrown(() -> prices.ticker(List.of("X1", "X2")));
    }

    @Test
    void theSameWithStepVerifier() {
        StepVerifier.create(prices.quote("Z9"))
                .expectErrorMatches(error ->
                        error instanceof PricingException && error.getMessage().contains("Z9"))
                .verify(Duration.ofSeconds(10));
    }

    @Test
    void errorSignalThatAHandlerTakes() {
        client.get().uri("/prices/Z9").exchange().expectAll(thrown(PricingException.class));
    }

    @Test
    void responseIsStillThereToCheck() {
        client.get()
                .uri("/prices/Z9")
                .exchange()
                .expectAll(thrown(PricingException.class, "Z9"))
                .expectStatus()
                .isNotFound()
                .expectBody()
                .jsonPath("$.detail")
                .isEqualTo("There is no price for Z9");
    }

    @Test
    void directThrowThatNothingHandles() {
        client.get()
                .uri("/prices/oops")
                .exchange()
                .expectAll(thrown(IllegalArgumentException.class, "no SKU"))
                .expectStatus()
                .is5xxServerError();
    }

    @Test
    void routerFunction() {
        client.get().uri("/cents/Z9").exchange().expectAll(thrown(PricingException.class));
        client.get()
                .uri("/cents/X1")
                .exchange()
                .expectAll(nothingThrown())
                .expectBody(Long.class)
                .isEqualTo(499L);
    }

    @Test
    void streamThatFailsAfterItsStatusWasSent() {
        client.get()
                .uri("/ticker?skus=X1,Z9")
                .exchange()
                .expectStatus()
                .isOk()
                .expectAll(thrown(PricingException.class));
    }

    @Test
    void clientBuiltByHand() {
        WebTestClient standalone = WebTestClient.bindToController(new PriceController(prices))
                .configureClient()
                .apply(capturing())
                .build();
        standalone.get().uri("/prices/Z9").exchange().expectAll(thrown(PricingException.class));
    }
}
