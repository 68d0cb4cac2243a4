package com.example.shop;

import static io.github.throwmatcher.ThrowAssertions.assertNothingThrown;
import static io.github.throwmatcher.ThrowAssertions.catchAndMatch;
import static io.github.throwmatcher.rule.ThrowRule.inChain;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.MockMvc;

/** The manual's recipes that need only a static import. */
@SpringBootTest
@AutoConfigureMockMvc
class EverydayRecipesTest {

    @Autowired
    Orders orders;

    @ParameterizedTest
    @CsvSource({"ten, java.lang.NumberFormatException", "42, com.example.shop.OrderNotFound"})
    void refuses(String id, Class<? extends Throwable> expected) {
        catchAndMatch(() -> orders.find(Long.parseLong(id)), expected);
    }

    @Test
    void softly() {
        assertSoftly(softly -> {
            softly.check(() -> catchAndMatch(() -> orders.find(42), OrderNotFound.class));
            softly.check(() -> assertNothingThrown(() -> orders.find(1)));
        });
    }

    @Test
    void aStartUpFailure() {
        new ApplicationContextRunner()
                .withBean(Duration.class, () -> Duration.ofDays(Long.parseLong("ten")))
                .run(context -> catchAndMatch(() -> context, inChain(NumberFormatException.class)));
    }

    @Test
    void theExceptionAndItsProblemDetail(@Autowired MockMvc mvc) throws Exception {
        mvc.perform(get("/orders/42"))
                .andExpect(thrown(OrderNotFound.class))
                .andExpect(jsonPath("$.detail").value("There is no order 42"));
    }

    @Test
    void theStateAfterTheWork(@Autowired Checkout checkout) {
        assertNothingThrown(() -> checkout.place(new Order(401, "X1", 1, "buyer@example.com")));
        assertThat(orders.find(401).sku()).isEqualTo("X1");
    }
}
