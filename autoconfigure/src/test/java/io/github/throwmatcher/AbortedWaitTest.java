package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.source.async.PoolOfFour;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;
import reactor.core.publisher.Mono;

/** An interrupt or a client's timeout says nothing of the code under test. */
@SpringJUnitConfig(PoolOfFour.class)
@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class AbortedWaitTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    static Stream<ThrowRule<?>> broadRules() {
        return Stream.of(
                anyException(),
                exception(Exception.class),
                exception(RuntimeException.class),
                anyOf(exception(IOException.class), anyException()));
    }

    @ParameterizedTest
    @MethodSource("broadRules")
    void interruptedWork(ThrowRule<?> broad) {
        Runnable interrupted = () -> {
            Thread.currentThread().interrupt();
            Gate.await(new CountDownLatch(1));
        };

        failureOf(() -> matcher.catchAndMatch(() -> worker.run(interrupted), broad))
                .hasFact("unmet", "an interrupt matches only");
        failureOf(() -> matcher.catchAndMatch(() -> worker.supply(interrupted), broad))
                .hasFact("unmet", "an interrupt matches only");
        failureOf(() -> matcher.assertNothingThrown(() -> worker.run(interrupted), broad))
                .isUnwanted();
        matcher.catchAndMatch(() -> worker.run(interrupted), broad.causedBy(InterruptedException.class));
        matcher.catchAndMatch(() -> worker.run(interrupted), anyOf(broad, exception(IllegalStateException.class)));
        matcher.catchAndMatch(interrupted::run, broad); // In the call, the application's own wrapper is its answer.
        assertThat(Thread.interrupted()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("broadRules")
    void clientsOfASilentServer(ThrowRule<?> broad) throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + silent.getLocalPort();
            SimpleClientHttpRequestFactory impatient = new SimpleClientHttpRequestFactory();
            impatient.setReadTimeout(BRIEFLY);
            Call timingOut = () -> RestTestClient.bindToServer(impatient)
                    .baseUrl(url)
                    .build()
                    .get()
                    .exchange();
            Call interrupted = () -> {
                Thread.currentThread().interrupt();
                RestClient.builder()
                        .requestFactory(new JdkClientHttpRequestFactory())
                        .build()
                        .get()
                        .uri(url)
                        .retrieve()
                        .toBodilessEntity();
            };

            failureOf(() -> matcher.catchAndMatch(timingOut, broad)).hasHeadline("Timed out in the test client");
            matcher.catchAndMatch(timingOut, ResourceAccessException.class);
            matcher.catchAndMatch(
                    () -> RestClient.builder()
                            .requestFactory(impatient)
                            .build()
                            .get()
                            .uri(url)
                            .retrieve()
                            .toBodilessEntity(),
                    broad);
            failureOf(() -> matcher.catchAndMatch(interrupted, broad)).hasFact("unmet", "an interrupt matches only");
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("broadRules")
    void testClientsOtherFailureIsAnAnswer(ThrowRule<?> broad) {
        RestTestClient client = RestTestClient.bindToServer((uri, method) -> {
                    throw new ConnectException("refused");
                })
                .build();

        Throwable matched = matcher.catchAndMatch(() -> client.get().exchange(), broad);

        assertThat(matched).hasCauseInstanceOf(ConnectException.class);
    }

    @ParameterizedTest
    @MethodSource("broadRules")
    void testClientThatGivesUpInTheBackground(ThrowRule<?> broad) {
        WebTestClient client = WebTestClient.bindToWebHandler(exchange -> Mono.never())
                .configureClient()
                .responseTimeout(BRIEFLY)
                .build();

        failureOf(() -> matcher.catchAndMatch(
                        () -> worker.run(() -> client.get().exchange()), broad))
                .hasFact("unmet", "a test client's timeout");
    }
}
