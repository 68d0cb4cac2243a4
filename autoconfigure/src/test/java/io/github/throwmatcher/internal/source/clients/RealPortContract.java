package io.github.throwmatcher.internal.source.clients;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Crowd;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.web.RestTestClientCapture;
import io.github.throwmatcher.web.SharedEndpoints;
import io.github.throwmatcher.web.WebTestClientCapture;
import io.restassured.RestAssured;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.TestRestTemplate;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureTestRestTemplate;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.RequestEntity;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.client.HttpServerErrorException;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

/** What every client has to get right on any real server. */
@AutoConfigureTestRestTemplate
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@SuppressWarnings({"removal", "FutureReturnValueIgnored"
}) // RestTemplate is what many suites use. The matcher reads futures.
abstract class RealPortContract {

    private final HttpClient jdk = HttpClient.newHttpClient();
    private final String handled;
    private final String unhandled;

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    TestRestTemplate template;

    @LocalServerPort
    int port;

    RealPortContract(String handled, String unhandled) {
        this.handled = handled;
        this.unhandled = unhandled;
    }

    Stream<Sender> senders() {
        return Stream.of(
                new Sender("TestRestTemplate", path -> template.getForEntity(path, String.class)),
                new Sender("RestTemplate", path -> new RestTemplate().getForEntity(url(path), String.class)),
                new Sender(
                        "RestClient",
                        path -> RestClient.create()
                                .get()
                                .uri(url(path))
                                .retrieve()
                                .toEntity(String.class)),
                new Sender(
                        "WebClient",
                        path -> WebClient.create()
                                .get()
                                .uri(url(path))
                                .retrieve()
                                .toEntity(String.class)),
                new Sender("HttpClient", path -> jdk.send(request(path), HttpResponse.BodyHandlers.ofString())),
                new Sender(
                        "HttpClient, asynchronously",
                        path -> jdk.sendAsync(request(path), HttpResponse.BodyHandlers.ofString())),
                new Sender("REST Assured", path -> RestAssured.get(url(path))),
                new Sender(
                        "REST Assured, validated",
                        path -> RestAssured.get(url(path)).then()));
    }

    @ParameterizedTest
    @MethodSource("senders")
    void callThatReturnsTheResponse(Sender sender) {
        sender.assertSeesTheServer(matcher, handled, unhandled);
    }

    @ParameterizedTest
    @MethodSource("senders")
    void callThatReturnsSomethingElse(Sender sender) {
        sender.assertHandledMayMatch(matcher, handled);
        matcher.catchAndMatch(sender.dropping(unhandled), Boom.class);
        failureOf(() -> matcher.assertNothingThrown(sender.dropping(unhandled)))
                .hasFact("from", "GET " + unhandled + ", status 500");
    }

    @Test
    void clientsOwnExceptionStillMatchesARuleForIt() {
        matcher.catchAndMatch(
                () -> new RestTemplate().getForEntity(url(unhandled), String.class), HttpServerErrorException.class);
    }

    @Test
    void returnedResponseIsToldFromAnEarlierOne() {
        matcher.assertNothingThrown(() -> {
            template.getForEntity(handled, String.class);
            return template.getForEntity("/ok", String.class);
        });
    }

    @Test
    void requestThatWasNeverSentIsNoPass() {
        failureOf(() -> matcher.assertNothingThrown(
                        () -> RestClient.create().get().uri(url(unhandled)).retrieve()))
                .hasFact("reason", "the call returned no response");
    }

    @Test
    void streamThatTheCallLeavesOpenIsNotWaitedFor() throws IOException {
        try (InputStream events = matcher.assertNothingThrown(
                        () -> jdk.send(request("/ticks"), HttpResponse.BodyHandlers.ofInputStream()))
                .body()) {
            assertThat(events.read()).isEqualTo('d');
        }
    }

    @Test
    void besideAnotherAssertionAnUnannouncedRequestIsNobodys() throws Exception {
        try (Gate gate = new Gate()) {
            CompletableFuture<Void> other = CompletableFuture.runAsync(
                    () -> matcher.from(Origin.BACKGROUND).assertNothingThrown(gate::pass),
                    task -> new Thread(task).start());
            gate.awaitArrival();

            failureOf(() -> matcher.assertNothingThrown(
                            () -> jdk.send(request(unhandled), HttpResponse.BodyHandlers.ofString())))
                    .hasText("""
                    The request could not be seen
                      expected : no exception
                      request  : a request of the call, status 500
                      reason   : another test or assertion was running, and this client does not say whose request it sends
                      fix      : use the injected TestRestTemplate, WebTestClient or RestTestClient, or run this test alone, as with @Isolated
                    """);
            matcher.catchAndMatch(
                    () -> template.withBasicAuth("user", "right").getForEntity(unhandled, String.class), Boom.class);
            gate.open();
            other.get();
        }
    }

    @Test
    void besideAnotherTestAnUnannouncedRequestIsNobodys() throws Exception {
        try (Gate gate = new Gate()) {
            Waiting.gate = gate;
            Thread other = new Thread(() -> Fixtures.onLauncher(Waiting.class, Map.of()));
            other.start();
            gate.awaitArrival();

            failureOf(() -> matcher.catchAndMatch(() -> RestAssured.get(url(unhandled)), Boom.class))
                    .hasHeadline("The request could not be seen");
            gate.open();
            other.join();
        }
        matcher.catchAndMatch(() -> RestAssured.get(url(unhandled)), Boom.class);
    }

    @Test
    void thousandParallelRequestsEachSeeTheirOwnException() throws Exception {
        Crowd.run(
                1_000,
                number -> matcher.catchAndMatch(
                        () -> template.exchange(
                                RequestEntity.get(url("/echo"))
                                        .header("Number", "" + number)
                                        .build(),
                                String.class),
                        anyException().withMessage("number " + number)));
    }

    @Test
    void outsideAnAssertionTestRestTemplateAddsNoHeader() {
        List<Boolean> onWire = new ArrayList<>();
        TestRestTemplate listening = template.withBasicAuth("user", "right");
        listening.getRestTemplate().getInterceptors().add((request, body, next) -> {
            onWire.add(request.getHeaders().containsHeader("ThrowMatcher-Request-Id"));
            return next.execute(request, body);
        });

        listening.getForObject("/ok", String.class);
        matcher.assertNothingThrown(() -> listening.getForObject("/ok", String.class));

        assertThat(onWire).containsExactly(ActiveTests.hasCaptures(), true); // The build itself may run under report.
    }

    @Test
    void neitherTheApplicationNorAClientsFilterNorItsResultSeesOurHeader() {
        List<String> seen = new ArrayList<>();
        WebTestClient web = WebTestClient.bindToServer()
                .baseUrl(url(""))
                .responseTimeout(Duration.ofSeconds(60))
                .apply(WebTestClientCapture.capturing())
                .filter((request, next) -> {
                    seen.add(request.headers().toString());
                    return next.exchange(request);
                })
                .build();
        RestTestClient rest = RestTestClient.bindToServer()
                .baseUrl(url(""))
                .requestInterceptor(RestTestClientCapture.capturing())
                .build();

        seen.add(web.get()
                .uri("/announced")
                .exchange()
                .expectAll(nothingThrown())
                .expectBody(String.class)
                .isEqualTo("false")
                .returnResult()
                .toString());
        seen.add(rest.get()
                .uri("/announced")
                .exchange()
                .expectAll(nothingThrown()::verify)
                .expectBody(String.class)
                .isEqualTo("false")
                .returnResult()
                .toString());

        assertThat(seen)
                .hasSize(3)
                .allSatisfy(text ->
                        assertThat(text).contains("TestClient-Request-Id").doesNotContain("ThrowMatcher"));
        assertThat(matcher.assertNothingThrown(() -> template.getForObject("/announced", String.class)))
                .isEqualTo("false");
    }

    @Test
    void anEarlierResponseWithTheSameStatusLeadsToItsOwnRequest() {
        for (Sender sender : senders()
                .filter(each -> each.name().matches("TestRestTemplate|HttpClient"))
                .toList()) {
            ValueCall<?> returningTheFirst = () -> {
                Object first = sender.send().get(unhandled);
                sender.send().get("/declined");
                return first;
            };

            assertThat(matcher.catchAndMatch(returningTheFirst)).hasMessage(unhandled);
        }
    }

    @Test
    void responsesThatNothingTellsApartAreNoGuess() {
        failureOf(() -> matcher.catchAndMatch(() -> {
                    Object first = RestAssured.given().header("Number", "1").get(url("/echo"));
                    RestAssured.given().header("Number", "3").get(url("/echo"));
                    return first;
                }))
                .hasFact("reason", "they did not raise the same");

        // The fix that it names, and a retry that raises the same each time.
        RestAssured.given().header("Number", "1").get(url("/echo"));
        matcher.catchAndMatch(
                () -> {
                    RestAssured.given().header("Number", "3").get(url("/echo"));
                    return RestAssured.given().header("Number", "3").get(url("/echo"));
                },
                "number 3");
    }

    @Test
    void anInjectedClientOnTheTestsSecondThreadSeesNoLessThanAnother() {
        Call racing = () -> CompletableFuture.runAsync(
                        () -> template.getForEntity(unhandled, String.class), task -> new Thread(task).start())
                .join();

        matcher.catchAndMatch(racing, Boom.class);
        failureOf(() -> matcher.assertNothingThrown(racing)).isUnwanted();
    }

    @Test
    void anInjectedClientOnAThreadThatTheCallHasNotStartedIsNotTheCalls() {
        Call letsAnotherSend = () -> onAStrangersThread(() -> template.getForEntity(unhandled, String.class));

        failureOf(() -> matcher.catchAndMatch(letsAnotherSend, Boom.class)).isNothingThrown();
        matcher.assertNothingThrown(letsAnotherSend);
    }

    @Test
    void whatTheRequestOfAnUnknownClientStartsNeverMatchesAndIsNoSilence() {
        Call besideIt = () -> onAStrangersThread(() -> sendWithAnUnknownClient("/mail"));

        failureOf(() -> matcher.catchAndMatch(besideIt, Boom.class))
                .hasFact("reason", "this call's or that of other work");
        failureOf(() -> matcher.assertNothingThrown(besideIt)).hasFact("reason", "this call's or that of other work");
        matcher.assertNothingThrown(() -> onAStrangersThread(() -> sendWithAnUnknownClient("/ok")));
    }

    @Test
    void aClientThatConnectsOnTheCallsThreadIsKnown() {
        matcher.catchAndMatch(() -> sendWithAnUnknownClient(unhandled), Boom.class);
    }

    @Test
    void besideAnotherTestOnlyACallThatHasSentSomethingMayBeBehindAnUnknownClient() throws Exception {
        try (Gate gate = new Gate();
                ServerSocket browser = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Waiting.gate = gate;
            Thread other = new Thread(() -> Fixtures.onLauncher(Waiting.class, Map.of()));
            other.start();
            gate.awaitArrival();

            matcher.assertNothingThrown(() -> onAStrangersThread(() -> sendWithAnUnknownClient(unhandled)));
            failureOf(() -> matcher.assertNothingThrown(() -> {
                        SocketChannel.open(browser.getLocalSocketAddress()).close();
                        onAStrangersThread(() -> sendWithAnUnknownClient(unhandled));
                    }))
                    .hasFact("reason", "another test or assertion was running");
            gate.open();
            other.join();
        }
    }

    /** The thread works for nobody, as one does that an earlier test has left running. */
    private static void onAStrangersThread(Runnable sending) throws InterruptedException {
        Thread stranger = new Thread(null, sending, "stranger", 0, false);
        TrackedWork.NONE.run(stranger::start);
        stranger.join();
    }

    private void sendWithAnUnknownClient(String path) {
        try (SocketChannel socket = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))) {
            socket.write(StandardCharsets.UTF_8.encode(
                    "GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"));
            Channels.newInputStream(socket).readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @ParameterizedTest
    @MethodSource("senders")
    void aHandlerThatCrashesIsShownBesideItsException(Sender sender) {
        failureOf(() -> matcher.catchAndMatch(() -> sender.send().get("/mishandled"), SharedEndpoints.Mishandled.class))
                .hasHeadline("The request crashed after the exception that matched")
                .hasFact("but was", "in the handler")
                .hasFact("matched", "Mishandled");
        failureOf(() -> matcher.catchAndMatch(sender.dropping("/mishandled"), SharedEndpoints.Mishandled.class))
                .isDifferent()
                .hasFact("from", "in the handler of " + SharedEndpoints.Mishandled.class.getName());
    }

    @Test
    void aHandlerThatOnlyDeclinesIsNoCrash() {
        matcher.catchAndMatch(() -> template.getForEntity("/declined", String.class), SharedEndpoints.Declined.class);
    }

    @Test
    void aBodyThatCannotBeWrittenIsACrash() {
        failureOf(() -> matcher.assertNothingThrown((Call) () -> template.getForObject("/unwritable", String.class)))
                .isUnwanted();
    }

    @Test
    void theExceptionBeforeARedirectThatTheClientFollowsDecides() {
        HttpClient following = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        List<ValueCall<?>> calls = List.of(
                () -> following.send(request("/moved"), HttpResponse.BodyHandlers.ofString()),
                () -> RestAssured.get(url("/moved")));

        calls.forEach(
                call -> failureOf(() -> matcher.assertNothingThrown(call)).hasFact("from", "GET /moved, status 302"));
        matcher.assertNothingThrown(() -> {
            jdk.send(request("/moved"), HttpResponse.BodyHandlers.ofString());
            return jdk.send(request("/ok"), HttpResponse.BodyHandlers.ofString());
        });
    }

    @ParameterizedTest
    @MethodSource("senders")
    void aRequestThatAHandlerSendsDoesNotDecide(Sender sender) {
        String outer = "/relaying?to=" + port + unhandled;

        assertThat(matcher.catchAndMatch(() -> sender.send().get(outer), Boom.class))
                .hasMessage("outer");
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    private HttpRequest request(String path) {
        return HttpRequest.newBuilder(URI.create(url(path))).build();
    }

    @EnabledIf(Fixtures.LAUNCHED)
    static class Waiting {
        static Gate gate;

        @Test
        void waits() {
            gate.pass();
        }
    }
}
