package com.example.consumer;

import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
class Endpoints {

    @Configuration
    static class Security {
        @Bean
        SecurityWebFilterChain chain(ServerHttpSecurity http) {
            return http.authorizeExchange(exchanges -> exchanges
                            .pathMatchers("/admin")
                            .denyAll()
                            .anyExchange()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @ExceptionHandler(IllegalStateException.class)
    String handle() {
        return "handled";
    }

    @GetMapping("/ok")
    String ok() {
        return "ok";
    }

    @GetMapping("/handled")
    Mono<String> handled() {
        return Mono.error(new IllegalStateException());
    }

    @GetMapping("/unhandled")
    void unhandled() {
        Application.refuse();
    }

    @GetMapping(path = "/stream", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    Flux<Long> stream() {
        return Flux.just(1L, 2L)
                .delayElements(Duration.ofMillis(10))
                .concatWith(Mono.fromRunnable(Application::refuse));
    }
}
