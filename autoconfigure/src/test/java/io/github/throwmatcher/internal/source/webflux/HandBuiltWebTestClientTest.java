package io.github.throwmatcher.internal.source.webflux;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static io.github.throwmatcher.web.WebTestClientCapture.capturing;

import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.Source;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.test.web.reactive.server.WebTestClient;

class HandBuiltWebTestClientTest {

    private static final WebTestClient ON_SERVER = WebTestClient.bindToController(new FailingController())
            .apply(capturing())
            .build();
    private static final WebTestClient ON_CLIENT = WebTestClient.bindToController(new FailingController())
            .configureClient()
            .apply(capturing())
            .build();

    @ParameterizedTest
    @MethodSource(ReactiveSources.HERE + "ofController")
    void boundToAController(Source source) throws Exception {
        source.assertSeenThrough(Source.through(ON_SERVER));
        source.assertSeenThrough(Source.through(ON_CLIENT));
    }

    @Test
    void boundToARouterFunction() throws Exception {
        Source.Client client = Source.through(WebTestClient.bindToRouterFunction(new ReactiveApp().routes(new Worker()))
                .apply(capturing())
                .build());
        Source.boom("/router").assertSeenThrough(client);
        Source.assertQuietThrough(client, "/router-ok");
    }

    @Test
    void withoutCapturingEvenSilenceFailsWithTheLineToAdd() {
        WebTestClient plain =
                WebTestClient.bindToController(new FailingController()).build();
        failureOf(() -> plain.get().uri("/direct").exchange().expectAll(thrown()))
                .hasFact("fix", ".apply(WebTestClientCapture.capturing())");
        failureOf(() -> plain.get().uri("/ok").exchange().expectAll(nothingThrown()))
                .hasFact("fix", ".apply(WebTestClientCapture.capturing())");
    }

    @Test
    void requestSentTwiceUnderOneIdIsNotGuessedAt() {
        WebTestClient.RequestHeadersSpec<?> request = ON_SERVER.get().uri("/direct");
        request.exchange();
        failureOf(() -> request.exchange().expectAll(thrown())).hasFact("reason", "more than once");
    }

    @Test
    void decoratorThatHidesTheControllersIsNamed() {
        WebTestClient hidden = ON_CLIENT.mutateWith((client, server, connector) ->
                server.httpHandlerDecorator(handler -> (request, response) -> handler.handle(request, response)));
        failureOf(() -> hidden.get().uri("/ok").exchange().expectAll(nothingThrown()))
                .hasFact("reason", "decorator");
    }

    @Nested
    @WebFluxTest
    class InASlice {
        @ParameterizedTest
        @MethodSource(ReactiveSources.HERE + "ofController")
        void injectedClientNeedsNoSetUp(Source source, @Autowired WebTestClient client) throws Exception {
            source.assertSeenThrough(Source.through(client));
        }
    }
}
