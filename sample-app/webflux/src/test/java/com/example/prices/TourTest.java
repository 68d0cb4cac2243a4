package com.example.prices;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.test.web.reactive.server.WebTestClient;

/** Prints what {@code mvn -q -Pdemo test} shows of this application. */
@SpringBootTest
@AutoConfigureWebTestClient
class TourTest {

    @Test
    void tour(
            @Autowired ThrowMatcher matcher,
            @Autowired Prices prices,
            @Autowired Watchlist watchlist,
            @Autowired WebTestClient client) {
        Map<String, ValueCall<?>> sources = new LinkedHashMap<>();
        sources.put("a Mono", () -> prices.quote("Z1"));
        sources.put("a Flux", () -> prices.ticker(List.of("X1", "Z2")));
        sources.put("a WebFlux handler", () -> client.get().uri("/prices/Z3").exchange());
        sources.put("a router function", () -> client.get().uri("/cents/Z4").exchange());
        sources.put(
                "a response stream",
                () -> client.get().uri("/ticker?skus=X1,Z5").exchange());

        sources.put("fire and forget", () -> {
            watchlist.refresh("Z6");
            return "nothing to wait for";
        });
        System.out.println("\nThe price service (WebFlux) raised:\n");
        sources.forEach((source, call) ->
                System.out.printf("  %-22s %s%n", source, matcher.catchAndMatch(call, PricingException.class)));

        Call wrong = () -> matcher.catchAndMatch(() -> prices.ticker(List.of("X1", "X2")), PricingException.class);
        AssertionFailedError failure = matcher.catchAndMatch(wrong, AssertionFailedError.class, "Nothing was thrown");
        System.out.println("\nAn assertion that is wrong on purpose:\n\n"
                + failure.getMessage().indent(2));
    }
}
