package com.example.prices;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;

@SpringBootApplication
public class PricesApplication {

    public static void main(String[] arguments) {
        SpringApplication.run(PricesApplication.class, arguments);
    }

    @Bean
    RouterFunction<ServerResponse> cents(Prices prices) {
        return RouterFunctions.route()
                .GET(
                        "/cents/{sku}",
                        request -> prices.quote(request.pathVariable("sku"))
                                .flatMap(price -> ServerResponse.ok().bodyValue(price.cents())))
                .build();
    }
}
