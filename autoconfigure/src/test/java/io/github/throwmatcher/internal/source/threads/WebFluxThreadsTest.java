package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Loopback;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Fire-and-forget code in a handler, after the request has changed threads. */
class WebFluxThreadsTest {

    private static final String REACTIVE = "spring.main.web-application-type=reactive";
    private static final String FOLLOW = "throwmatcher.follow=threads";

    @Nested
    @AutoConfigureWebTestClient
    @SpringBootTest(
            classes = App.class,
            properties = {REACTIVE, FOLLOW})
    class MockServer extends Contract {}

    @Nested
    @AutoConfigureWebTestClient
    @SpringBootTest(
            classes = App.class,
            webEnvironment = RANDOM_PORT,
            properties = {REACTIVE, FOLLOW, "server.address=127.0.0.1"})
    class Netty extends Contract {}

    abstract static class Contract {

        @Autowired
        ThrowMatcher matcher;

        @Autowired
        WebTestClient client;

        @Autowired
        Handlers handlers;

        @ParameterizedTest
        @ValueSource(strings = {"/delayed", "/read", "/fetched", "/streamed", "/bridged"})
        void whatAHandlerStartsIsFollowed(String path) {
            Call request = () -> client.post()
                    .uri(path)
                    .bodyValue("body")
                    .exchange()
                    .expectStatus()
                    .isOk();

            handlers.task = Late.failing(path);
            matcher.catchAndMatch(request, Boom.class, path);
            failureOf(() -> matcher.assertNothingThrown(request)).isUnwanted().hasFact("from", "Handlers.fire");

            AtomicBoolean ended = new AtomicBoolean();
            handlers.task = Late.run(() -> ended.set(true));
            matcher.assertNothingThrown(request);
            assertThat(ended).isTrue();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Handlers.class, Loopback.class})
    static class App {

        @Bean
        NettyReactiveWebServerFactory netty() {
            return new NettyReactiveWebServerFactory();
        }

        @Bean
        SecurityWebFilterChain open(ServerHttpSecurity http) {
            return http.csrf(ServerHttpSecurity.CsrfSpec::disable).build();
        }
    }

    @RestController
    static class Handlers {

        @Autowired
        Loopback other;

        volatile Runnable task;

        @PostMapping("/delayed")
        Mono<String> delayed() {
            return Mono.just("ok").delayElement(Duration.ofMillis(5)).doOnNext(this::fire);
        }

        @PostMapping("/read")
        Mono<String> read(@RequestBody Mono<String> body) {
            return body.doOnNext(this::fire);
        }

        @PostMapping("/fetched")
        Mono<String> fetched() {
            return WebClient.create(other.url())
                    .get()
                    .retrieve()
                    .bodyToMono(String.class)
                    .doOnNext(this::fire);
        }

        @PostMapping("/streamed")
        Mono<String> streamed() {
            return WebClient.create(other.url())
                    .get()
                    .retrieve()
                    .bodyToFlux(String.class)
                    .last()
                    .doOnNext(this::fire);
        }

        @PostMapping("/bridged")
        Mono<String> bridged() {
            return Mono.fromFuture(java.net.http.HttpClient.newHttpClient()
                            .sendAsync(other.request(), java.net.http.HttpResponse.BodyHandlers.ofString()))
                    .map(response -> response.body())
                    .doOnNext(this::fire);
        }

        private void fire(String ignored) {
            Mono.fromRunnable(task).subscribeOn(Schedulers.boundedElastic()).subscribe();
        }
    }
}
