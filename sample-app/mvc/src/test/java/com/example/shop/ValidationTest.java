package com.example.shop;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.rule.ThrowRule.violation;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.ThrowMatcher;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.MethodArgumentNotValidException;

@SpringBootTest
@AutoConfigureMockMvc
@Import(ValidationTest.Quotes.class)
class ValidationTest {

    private static final String TWO_MISTAKES = """
            {"id": 9, "sku": " ", "quantity": 0, "email": "buyer@example.com"}""";

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    MockMvc mvc;

    @Autowired
    Quotes quotes;

    @Test
    void inAService() {
        Order empty = new Order(9, "X1", 0, "buyer@example.com");

        matcher.catchAndMatch(() -> quotes.quote(empty), violation("quantity", Positive.class));

        matcher.catchAndMatch(
                () -> quotes.quote(empty),
                exception(ConstraintViolationException.class).withViolation("order.quantity"));
    }

    @Test
    void inARequest() throws Exception {
        mvc.perform(post("/orders").contentType("application/json").content(TWO_MISTAKES))
                .andExpect(thrown(violation("sku", NotBlank.class)
                        .withViolation("quantity")
                        .withNoOtherViolations()))
                .andExpect(status().isBadRequest());
    }

    @Test
    void theUsualWay() throws Exception {
        mvc.perform(post("/orders").contentType("application/json").content(TWO_MISTAKES))
                .andExpect(result -> assertThat(
                                ((MethodArgumentNotValidException) result.getResolvedException()).getFieldErrors())
                        .extracting("field")
                        .containsExactlyInAnyOrder("sku", "quantity"));
    }

    @Validated
    static class Quotes {

        public int quote(@Valid Order order) {
            return order.quantity();
        }
    }
}
