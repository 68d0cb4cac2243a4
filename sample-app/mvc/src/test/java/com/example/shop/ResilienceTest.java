package com.example.shop;

import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.throwmatcher.ThrowMatcher;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Import;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;

@SpringBootTest
@AutoConfigureMockMvc
@Import(ResilienceTest.Carrier.class)
class ResilienceTest {

    private final CircuitBreaker breaker = CircuitBreaker.of(
            "stock",
            CircuitBreakerConfig.custom()
                    .slidingWindowSize(1)
                    .minimumNumberOfCalls(1)
                    .build());

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Carrier carrier;

    @Autowired
    Orders orders;

    @Test
    void onlyTheLastAttemptCounts() {
        AtomicInteger twoFailures = new AtomicInteger(2);
        AtomicInteger manyFailures = new AtomicInteger(99);

        matcher.assertNothingThrown(() -> carrier.book(twoFailures));
        matcher.catchAndMatch(() -> carrier.book(manyFailures), IOException.class, "busy");
    }

    @Test
    void theBreakerOpens() {
        Supplier<Order> guarded = breaker.decorateSupplier(() -> orders.find(42));

        matcher.catchAndMatch(guarded::get, OrderNotFound.class);
        matcher.catchAndMatch(guarded::get, CallNotPermittedException.class);
    }

    @Test
    void aFallbackHidesTheExceptionUnlessItLogsIt() {
        matcher.assertNothingThrown(() -> findOrFallBack(42));
        matcher.includingLogged().catchAndMatch(() -> findOrFallBack(42), CallNotPermittedException.class);
    }

    private Optional<Order> findOrFallBack(long id) {
        try {
            return Optional.of(breaker.executeSupplier(() -> orders.find(id)));
        } catch (RuntimeException failure) {
            LoggerFactory.getLogger(ResilienceTest.class).warn("Falling back", failure);
            return Optional.empty();
        }
    }

    @EnableResilientMethods
    static class Carrier {

        @Async
        @Retryable(maxRetries = 2, delay = 1)
        public void book(AtomicInteger failuresToCome) throws IOException {
            if (failuresToCome.getAndDecrement() > 0) {
                throw new IOException("The carrier is busy");
            }
        }
    }
}
