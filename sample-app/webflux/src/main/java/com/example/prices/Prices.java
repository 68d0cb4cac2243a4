package com.example.prices;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@Service
public class Prices {

    private final Map<String, Long> cents = Map.of("X1", 499L, "X2", 1250L);

    public Mono<Price> quote(String sku) {
        return Mono.justOrEmpty(cents.get(sku))
                .map(amount -> new Price(sku, amount))
                .switchIfEmpty(Mono.error(() -> new PricingException(sku)));
    }

    public Flux<Price> ticker(List<String> skus) {
        return Flux.fromIterable(skus).delayElements(Duration.ofMillis(10)).concatMap(this::quote);
    }
}
