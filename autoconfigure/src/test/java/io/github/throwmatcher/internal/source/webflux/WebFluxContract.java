package io.github.throwmatcher.internal.source.webflux;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Crowd;
import io.github.throwmatcher.web.Handled;
import io.github.throwmatcher.web.Source;
import io.github.throwmatcher.web.WebTestClientCapture;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.test.web.reactive.server.WebTestClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What holds for an injected WebTestClient, whether its server is a mock or real. */
@AutoConfigureWebTestClient
abstract class WebFluxContract {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    WebTestClient client;

    @ParameterizedTest
    @MethodSource(ReactiveSources.HERE + "all")
    void everySource(Source source) throws Exception {
        source.assertSeenThrough(Source.through(client));
        matcher.catchAndMatch(
                () -> client.get()
                        .uri(source.path())
                        .headers(source::addHeadersTo)
                        .exchange(),
                source.type());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ok", "/recovered", "/stream", "/router-ok"})
    void requestThatRaisesNothing(String path) throws Exception {
        Source.assertQuietThrough(Source.through(client), path);
    }

    @Test
    void headRequest() {
        client.head().uri("/ok").exchange().expectAll(nothingThrown());
        client.head().uri("/signal-handled").exchange().expectAll(thrown(Handled.class));
    }

    @Test
    void mutatedClientStaysHookedAndHookingTwiceIsHarmless() throws Exception {
        Source.boom("/signal-handled")
                .assertSeenThrough(
                        Source.through(client.mutate().defaultHeader("A", "b").build()));
        Source.boom("/mid-stream")
                .assertSeenThrough(Source.through(client.mutateWith(WebTestClientCapture.capturing())));
    }

    @Test
    void bodyStaysReadableAfterTheMatcherAndTheMatcherWorksAfterTheBody() {
        client.get()
                .uri("/signal-handled")
                .exchange()
                .expectAll(thrown(Handled.class))
                .expectBody(String.class)
                .isEqualTo("handled /signal-handled");
        client.get()
                .uri("/ok")
                .exchange()
                .expectAll(nothingThrown())
                .expectBody(String.class)
                .isEqualTo("ok");
        client.get().uri("/direct-handled").exchange().expectBody().consumeWith(thrown(Handled.class)::verify);
        client.get().uri("/stream").exchange().expectBody().consumeWith(nothingThrown()::verify);
    }

    @Test
    void streamThatFailedStillGivesItsItemsAndThenAnError() {
        Flux<String> body = client.get()
                .uri("/mid-stream")
                .exchange()
                .expectAll(thrown(Boom.class))
                .returnResult(String.class)
                .getResponseBody();
        assertThat(body.onErrorReturn("error").collectList().block()).containsExactly("a", "b", "error");
    }

    @Test
    void streamLongerThanAnySocketBufferIsReadToItsEndAndKept() {
        Flux<List<String>> body = client.get()
                .uri("/stream?items=2000&size=10000")
                .exchange()
                .expectAll(nothingThrown())
                .returnResult(new ParameterizedTypeReference<List<String>>() {})
                .getResponseBody();
        assertThat(body.count().block()).isEqualTo(2000);
    }

    @Test
    void endlessStreamIsATimeoutEveryTimeAndIsThenCancelled() throws InterruptedException {
        FailingController.CANCELLED.drainPermits();
        WebTestClient.ResponseSpec response = client.get().uri("/endless").exchange();
        failureOf(() -> response.expectAll(thrown().within(BRIEFLY))).isTimeout();
        failureOf(() -> response.expectAll(nothingThrown().within(BRIEFLY))).isTimeout();
        assertThat(FailingController.CANCELLED.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void clientsOwnTimeoutIsNoMatch() {
        WebTestClient impatient = client.mutate().responseTimeout(BRIEFLY).build();
        failureOf(() -> matcher.catchAndMatch(
                        () -> impatient.get().uri("/never").exchange(), IllegalStateException.class))
                .hasHeadline("Timed out in the test client");
    }

    @Test
    void preparedRequestMayBeSentTwice() {
        WebTestClient.RequestHeadersSpec<?> request = client.get().uri("/direct");
        assertThat(matcher.catchAndMatch(request::exchange)).isNotSameAs(matcher.catchAndMatch(request::exchange));
    }

    @Test
    void thousandParallelRequestsEachSeeTheirOwnException() throws Exception {
        // Each client counts its requests from one, so the sixteen threads keep sending equal ids.
        ThreadLocal<WebTestClient> clients = ThreadLocal.withInitial(
                () -> client.mutate().responseTimeout(Duration.ofSeconds(30)).build());
        Crowd.run(
                1_000,
                number -> clients.get()
                        .get()
                        .uri("/echo")
                        .header("Number", "" + number)
                        .exchange()
                        .expectAll(thrown(anyException().withMessage("number " + number)))
                        .expectBody()
                        .returnResult());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/mail", "/router-mail"})
    void workThatAHandlerStartsBehindSecurityAndAfterTheBody(String path, @Autowired ThrowMatcher bean) {
        Mono<String> lateBody = Mono.just("mail").delayElement(Duration.ofMillis(5));
        for (Call call : List.<Call>of(
                () -> client.get()
                        .uri(path)
                        .headers(login -> login.setBasicAuth("user", "right"))
                        .exchange()
                        .expectStatus()
                        .isOk(),
                () -> client.post()
                        .uri(path)
                        .body(lateBody, String.class)
                        .exchange()
                        .expectStatus()
                        .isOk())) {
            bean.catchAndMatch(call, Boom.class, "mail");
            failureOf(() -> bean.catchAndMatch(call, IOException.class)).isDifferent();
            failureOf(() -> bean.assertNothingThrown(call)).isUnwanted();
        }
        client.get().uri(path).exchange().expectAll(nothingThrown());
    }

    @Test
    void bodyThatTheCallNeverReadsIsNotWaitedFor(@Autowired ThrowMatcher bean) {
        Call unread = () -> client.get().uri("/ok").exchange().expectStatus().isOk();
        Call endless = () -> client.get()
                .uri("/ticks")
                .exchange()
                .returnResult(String.class)
                .getResponseBody()
                .blockFirst();

        bean.assertNothingThrown(unread);
        bean.assertNothingThrown(endless);
    }
}
