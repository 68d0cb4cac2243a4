package io.github.throwmatcher.internal.source.clients;

import static io.github.throwmatcher.testing.Failures.failureOf;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.graphql.GraphQlTest;
import io.github.throwmatcher.testing.Boom;
import java.util.Collections;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** A scheduled method calls the application's own port, with a client that announces nothing. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "spring.threads.virtual.enabled=false", GraphQlTest.NO_SECURITY})
@DirtiesContext
class ScheduledRequestsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Monitor monitor;

    @Test
    void itIsNeitherAMatchNorAFailure() {
        failureOf(() -> matcher.catchAndMatch(monitor::pollOnce, Boom.class)).isNothingThrown();
        matcher.assertNothingThrown(monitor::pollOnce);
    }

    @Test
    void theCallsOwnRequestCountsWhileTheMethodIsRunningAndNotSending() {
        failureOf(() -> matcher.assertNothingThrown((Call) () -> monitor.get("/ready")))
                .hasFact("from", "GET /ready, status 500, unannounced by its client");
    }

    @Test
    void whereBothHaveSentNothingIsGuessed() {
        Call both = () -> {
            monitor.pollOnce();
            monitor.get("/ready");
        };

        failureOf(() -> matcher.catchAndMatch(both, Boom.class)).hasFact("reason", "this call's or that of other work");
        failureOf(() -> matcher.assertNothingThrown(both)).hasFact("reason", "this call's or that of other work");
    }

    @RestController
    static class Monitor {

        final BlockingQueue<String> paths = new LinkedBlockingQueue<>();
        final Semaphore rounds = new Semaphore(0);

        @Autowired
        Environment environment;

        @GetMapping("/ready")
        void ready() {
            throw new Boom("not ready");
        }

        @Scheduled(fixedDelay = 1)
        void poll() throws InterruptedException {
            String path = paths.take();
            if (!path.isEmpty()) {
                get(path);
                rounds.release();
            }
        }

        @EventListener(ContextClosedEvent.class)
        @Order(Ordered.HIGHEST_PRECEDENCE)
        void letTheSchedulerStop() {
            paths.addAll(Collections.nCopies(10_000, ""));
        }

        void pollOnce() throws InterruptedException {
            paths.add("/ready");
            rounds.acquire();
        }

        void get(String path) {
            RestClient.create()
                    .get()
                    .uri("http://127.0.0.1:" + environment.getProperty("local.server.port") + path)
                    .exchange((sent, received) -> received.getStatusCode());
        }
    }

    @SpringBootConfiguration
    @EnableAutoConfiguration
    @EnableScheduling
    @Import(Monitor.class)
    static class App {}
}
