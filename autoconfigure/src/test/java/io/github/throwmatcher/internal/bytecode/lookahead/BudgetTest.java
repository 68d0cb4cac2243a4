package io.github.throwmatcher.internal.bytecode.lookahead;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.MockMvcCapture;
import jakarta.servlet.ServletException;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** How far the look-ahead reads, in code whose calls multiply. */
class BudgetTest {
    private final MockMvc mvc = MockMvcBuilders.standaloneSetup(new Crashing())
            .apply(MockMvcCapture.capturing())
            .build();

    @Test
    void aHelperThatCallsItselfIsFollowedToItsMatcher() throws Exception {
        ResultActions response = mvc.perform(get("/"));
        branching(response, 0);
        response.andExpect(thrown(Boom.class));
    }

    @Test
    void onceTheBudgetIsUsedUpNothingIsHeldBack() {
        assertThatExceptionOfType(ServletException.class).isThrownBy(() -> {
            ResultActions response = mvc.perform(get("/"));
            first(response);
            response.andExpect(thrown(Boom.class));
        });
    }

    private static void branching(ResultActions response, int depth) {
        if (depth > 0) {
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
            branching(response, depth - 1);
        }
    }

    private static void first(ResultActions response) {
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
        second(response);
    }

    private static void second(ResultActions response) {
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
        third(response);
    }

    private static void third(ResultActions response) {
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
        fourth(response);
    }

    private static void fourth(ResultActions response) {
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
        fifth(response);
    }

    private static void fifth(ResultActions response) {
        Objects.requireNonNull(response);
    }

    @RestController
    static class Crashing {
        @GetMapping("/")
        void crash() {
            throw new Boom("unhandled");
        }
    }
}
