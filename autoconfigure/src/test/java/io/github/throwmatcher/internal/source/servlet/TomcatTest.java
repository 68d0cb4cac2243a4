package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Crowd;
import io.github.throwmatcher.web.RestTestClientCapture;
import io.github.throwmatcher.web.Source;
import io.github.throwmatcher.web.WebTestClientCapture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureRestTestClient;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;
import reactor.netty.DisposableServer;

@SpringBootTest(
        classes = ServletApp.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
@AutoConfigureWebTestClient
@AutoConfigureRestTestClient
class TomcatTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    WebTestClient webClient;

    @Autowired
    RestTestClient restClient;

    @LocalServerPort
    int port;

    @ParameterizedTest
    @MethodSource(ServletSources.HERE + "all")
    void everySourceThroughWebTestClient(Source source) throws Exception {
        source.assertSeenThrough(Source.through(webClient));
    }

    @ParameterizedTest
    @MethodSource(ServletSources.HERE + "all")
    void everySourceThroughRestTestClient(Source source) throws Exception {
        source.assertSeenThrough(Source.through(restClient));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ok", "/caught", "/callable-ok"})
    void requestThatRaisesNothing(String path) throws Exception {
        Source.assertQuietThrough(Source.through(webClient), path);
        Source.assertQuietThrough(Source.through(restClient), path);
    }

    @Test
    void handBuiltClientsNeedCapturingAndSaySo() throws Exception {
        String url = "http://127.0.0.1:" + port;
        WebTestClient web = WebTestClient.bindToServer().baseUrl(url).build();
        RestTestClient rest = RestTestClient.bindToServer().baseUrl(url).build();

        failureOf(() -> web.get().uri("/ok").exchange().expectAll(nothingThrown()))
                .hasFact("fix", "WebTestClientCapture.capturing()");
        failureOf(() -> rest.get().uri("/ok").exchange().expectAll(nothingThrown()::verify))
                .hasFact("fix", "RestTestClientCapture.capturing()");
        Source.boom("/handled").assertSeenThrough(Source.through(web.mutateWith(WebTestClientCapture.capturing())));
        Source.boom("/handled")
                .assertSeenThrough(Source.through(rest.mutate()
                        .requestInterceptor(RestTestClientCapture.capturing())
                        .build()));
    }

    @Test
    void serverWithoutHooksIsNotMistakenForAQuietOne() {
        DisposableServer other = reactor.netty.http.server.HttpServer.create()
                .host("127.0.0.1")
                .handle((request, response) -> response.send())
                .bindNow();
        try {
            failureOf(() -> webClient
                            .get()
                            .uri("http://127.0.0.1:" + other.port() + "/")
                            .exchange()
                            .expectAll(nothingThrown()))
                    .hasHeadline("The request could not be seen");
        } finally {
            other.disposeNow();
        }
    }

    @Test
    void beanFollowsWorkThatAControllerStarts() {
        matcher.catchAndMatch(() -> restClient.get().uri("/mail").exchange(), Boom.class, "mail");
        matcher.assertNothingThrown(() -> restClient.get().uri("/callable-ok").exchange());
    }

    @Test
    void thousandParallelRequestsEachSeeTheirOwnException() throws Exception {
        Crowd.run(
                1_000,
                number -> webClient
                        .get()
                        .uri("/echo")
                        .header("Number", "" + number)
                        .exchange()
                        .expectAll(thrown(anyException().withMessage("number " + number)))
                        .expectBody()
                        .returnResult());
    }
}
