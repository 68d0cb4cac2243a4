package com.example.consumer;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;

/** A function that gets two attempts, behind either binder. */
@TestPropertySource(
        properties = {
            "throwmatcher.timeout=60s",
            "spring.cloud.function.definition=take",
            "spring.cloud.stream.bindings.take-in-0.destination=orders",
            "spring.cloud.stream.bindings.take-in-0.group=shop",
            "spring.cloud.stream.bindings.take-in-0.consumer.max-attempts=2",
            "spring.cloud.stream.bindings.take-in-0.consumer.back-off-initial-interval=1"
        })
@Import(BinderContract.Orders.class)
@DirtiesContext
abstract class BinderContract {

    @Autowired
    ThrowMatcher matcher;

    abstract void send(String order);

    @Test
    void theFunctionsOwnExceptionCountsOnce() {
        matcher.catchAndMatch(() -> send("bad"), Application.Refused.class);
        matcher.catchAndMatchAll(() -> send("bad"), exception(Application.Refused.class));
        assertThatThrownBy(() -> matcher.catchAndMatch(() -> send("bad"), IOException.class))
                .hasMessageStartingWith("A different");
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> send("bad")))
                .hasMessageContaining("but was  : " + Application.Refused.class.getName());
    }

    @Test
    void aRetryThatSucceedsIsWaitedForAndIsNoFailure(@Autowired Orders orders) {
        matcher.assertNothingThrown(() -> send("once"));

        assertThat(orders.attempts).filteredOn("once"::equals).hasSize(2);
    }

    static class Orders {

        final List<String> attempts = new CopyOnWriteArrayList<>();

        @Bean
        Consumer<String> take() {
            return order -> {
                boolean isFirst = !attempts.contains(order);
                attempts.add(order);
                if (order.equals("bad") || isFirst) {
                    Application.refuse();
                }
            };
        }
    }
}
