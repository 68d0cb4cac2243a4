package io.github.throwmatcher.web;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import jakarta.servlet.Filter;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.HttpClientErrorException;

/** How a request's exception meets what the call made of the response. These need no context, so mutants get them all. */
class RequestVerdictTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final Filter crashing = (request, response, chain) -> {
        chain.doFilter(request, response);
        Assert.state(request.getParameter("crash") == null, "afterwards");
    };
    private final MockMvc mvc = MockMvcBuilders.standaloneSetup(new Endpoints())
            .addFilter(crashing)
            .apply(MockMvcCapture.capturing())
            .build();

    @Test
    void aHandledExceptionMayMatchAndFailsOnlyFromTheBackground() {
        Call dropping = () -> mvc.perform(get("/handled"));

        matcher.catchAndMatch(dropping, Boom.class);
        matcher.assertNothingThrown(dropping);
        failureOf(() -> matcher.from(Origin.BACKGROUND).assertNothingThrown(dropping))
                .isUnwanted();
    }

    @Test
    void aClientsExceptionStandsForTheResponseUnlessTheRuleAsksForIt() {
        matcher.catchAndMatch(throwingForStatus("/handled"), Boom.class);
        assertThat(matcher.catchAndMatch(throwingForStatus("/handled"))).isInstanceOf(HttpClientErrorException.class);
        failureOf(() -> matcher.catchAndMatch(throwingForStatus("/handled"), IOException.class))
                .hasFact("but was", "Boom")
                .hasFact("from", "GET /handled");
        failureOf(() -> matcher.catchAndMatch(throwingForStatus("/missing"), Boom.class))
                .hasFact("but was", "HttpClientErrorException");
        assertThatThrownBy(
                        () -> matcher.assertNothingThrown(throwingForStatus("/handled"), exception(IOException.class)))
                .isInstanceOf(HttpClientErrorException.class);
    }

    @Test
    void aMatchDoesNotAnswerForALaterCrash() throws Exception {
        mvc.perform(get("/handled")).andExpect(thrown(Boom.class));
        failureOf(() -> mvc.perform(get("/handled?crash=1")).andExpect(thrown(Boom.class)))
                .hasHeadline("The request crashed after the exception that matched");
    }

    private Call throwingForStatus(String path) {
        return () -> {
            throw new HttpClientErrorException(HttpStatusCode.valueOf(
                    mvc.perform(get(path)).andReturn().getResponse().getStatus()));
        };
    }

    @RestController
    static class Endpoints {

        @GetMapping("/handled")
        void handled() {
            Worker.failing("handled").run();
        }

        @GetMapping("/missing")
        @ResponseStatus(HttpStatus.NOT_FOUND)
        void missing() {}

        @ExceptionHandler(Boom.class)
        @ResponseStatus(HttpStatus.CONFLICT)
        void conflict() {}
    }
}
