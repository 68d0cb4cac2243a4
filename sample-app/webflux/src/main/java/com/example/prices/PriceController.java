package com.example.prices;

import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
class PriceController {

    private final Prices prices;

    PriceController(Prices prices) {
        this.prices = prices;
    }

    @GetMapping("/prices/{sku}")
    Mono<Price> quote(@PathVariable String sku) {
        if (!sku.matches("[A-Z]\\d+")) {
            throw new IllegalArgumentException("'" + sku + "' is no SKU");
        }
        return prices.quote(sku);
    }

    @GetMapping(path = "/ticker", produces = MediaType.APPLICATION_NDJSON_VALUE)
    Flux<Price> ticker(@RequestParam List<String> skus) {
        return prices.ticker(skus);
    }

    @ExceptionHandler
    ProblemDetail unpriced(PricingException exception) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, exception.getMessage());
    }
}
