package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.SharedEndpoints;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.userdetails.MapReactiveUserDetailsService;
import org.springframework.security.core.userdetails.ReactiveUserDetailsService;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

@SpringBootConfiguration
@EnableAutoConfiguration
@EnableWebFluxSecurity
@EnableReactiveMethodSecurity
@Import({FailingController.class, ReactiveApp.Services.class, SharedEndpoints.class, Worker.class})
@EnableAsync
public class ReactiveApp {

    /** Both web stacks are on the class path of these tests. */
    public static final String TYPE = "spring.main.web-application-type=reactive";

    @RestController
    static class Services {

        @GetMapping("/method")
        @PreAuthorize("hasRole('ADMIN')")
        public Mono<String> method() {
            return Mono.just("secret");
        }
    }

    @Bean
    NettyReactiveWebServerFactory netty() {
        return new NettyReactiveWebServerFactory();
    }

    @Bean
    SecurityWebFilterChain security(ServerHttpSecurity http) {
        return http.authorizeExchange(exchanges -> exchanges
                        .pathMatchers("/admin")
                        .hasRole("ADMIN")
                        .anyExchange()
                        .permitAll())
                .httpBasic(Customizer.withDefaults())
                .csrf(csrf -> csrf.disable())
                .build();
    }

    @Bean
    @SuppressWarnings("deprecation") // Hashing would take most of these tests' time.
    PasswordEncoder passwords() {
        return NoOpPasswordEncoder.getInstance();
    }

    @Bean
    ReactiveUserDetailsService users() {
        return new MapReactiveUserDetailsService(
                User.withUsername("user").password("right").roles("USER").build());
    }

    @Bean
    WebFilter failingFilter() {
        return (exchange, chain) -> switch (exchange.getRequest().getPath().value()) {
            case "/filter" -> Mono.error(new Boom("/filter"));
            case "/after-commit" -> chain.filter(exchange).then(Mono.error(new Boom("/after-commit")));
            default ->
                chain.filter(exchange.mutate()
                        .request(request -> request.headers(HttpHeaders::clearContentHeaders))
                        .build());
        };
    }

    @Bean
    RouterFunction<ServerResponse> routes(Worker worker) {
        return RouterFunctions.route()
                .GET("/router-mail", request -> {
                    worker.run(Worker.failing("mail"));
                    return ServerResponse.ok().build();
                })
                .POST(
                        "/router-mail",
                        request -> request.bodyToMono(String.class).flatMap(body -> {
                            worker.run(Worker.failing(body));
                            return ServerResponse.ok().build();
                        }))
                .GET("/router", request -> Mono.error(new Boom("/router")))
                .GET("/router-ok", request -> ServerResponse.ok().bodyValue("ok"))
                .build();
    }
}
