package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.web.MockMvcCapture.capturing;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static io.restassured.module.mockmvc.RestAssuredMockMvc.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.web.Handled;
import io.github.throwmatcher.web.ThrownMatcher;
import jakarta.servlet.ServletException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.reactive.function.client.WebClientRequestException;

@MockServletTest
class HoldBackTest {

    private static final ThrownMatcher CONSTANT = thrown(Boom.class);
    private static final ResultMatcher BUILT_ELSEWHERE = thrown(Boom.class);

    @Autowired
    MockMvc mvc;

    @Autowired
    MockMvcTester tester;

    @Autowired
    WebTestClient webClient;

    @Test
    void inAChainWithStatus500() throws Exception {
        mvc.perform(get("/runtime")).andExpect(status().isInternalServerError()).andExpect(thrown(Boom.class));
        mvc.perform(get("/runtime")).andExpectAll(status().isInternalServerError(), thrown(Boom.class));
        webClient
                .get()
                .uri("/runtime")
                .exchange()
                .expectStatus()
                .is5xxServerError()
                .expectBody()
                .consumeWith(thrown(Boom.class)::verify);
    }

    @Test
    void throughVariablesConstantsAndHelpers() throws Exception {
        ThrownMatcher local = thrown(Boom.class);
        ResultActions actions = mvc.perform(get("/runtime"));
        mvc.perform(get("/ok")).andExpect(status().isOk());
        actions.andExpect(local);

        mvc.perform(get("/runtime")).andExpect(CONSTANT);
        send("/runtime").andExpect(thrown(Boom.class));
        expectBoom(mvc.perform(get("/runtime")));
        CONSTANT.match(mvc.perform(get("/runtime")).andReturn());
    }

    @Test
    void insideLambdas() {
        Assertions.assertAll(() -> mvc.perform(get("/runtime")).andExpect(thrown(Boom.class)));
    }

    @Test
    void onRequestForAMatcherThatCannotBeSeen() throws Exception {
        mvc.perform(get("/runtime").with(capturing())).andExpect(BUILT_ELSEWHERE);
        assertThat(tester.get().uri("/runtime").with(capturing())).matches(BUILT_ELSEWHERE);
        assertThatThrownBy(() -> mvc.perform(get("/runtime")).andExpect(BUILT_ELSEWHERE))
                .hasCauseInstanceOf(Boom.class);
    }

    @Test
    void existingTestsStillSeePerformThrow() throws Exception {
        assertThatThrownBy(() -> mvc.perform(get("/runtime")))
                .isInstanceOf(ServletException.class)
                .hasCauseInstanceOf(Boom.class);
        assertThatThrownBy(() -> send("/runtime").andExpect(status().isOk())).isInstanceOf(ServletException.class);
        assertThatThrownBy(() -> webClient.get().uri("/runtime").exchange())
                .isInstanceOf(WebClientRequestException.class);
        assertThat(tester.get().uri("/runtime")).hasFailed().failure().hasCauseInstanceOf(Boom.class);
        ServletException caught = null;
        try {
            mvc.perform(get("/runtime"));
        } catch (ServletException expected) {
            caught = expected;
        }
        mvc.perform(get("/handled")).andExpect(thrown(Handled.class));
        assertThat(caught).hasCauseInstanceOf(Boom.class);
    }

    @Test
    void resultInAVariableIsNotHeldForAnotherRequestsMatcher() {
        MvcTestResult failed = tester.get().uri("/runtime").exchange();
        assertThat(tester.get().uri("/handled")).matches(thrown(Handled.class));
        assertThat(failed.getUnresolvedException()).hasCauseInstanceOf(Boom.class);
    }

    @Test
    void exceptionThatNothingClaimsFailsItsTest() {
        List<Throwable> failures = Fixtures.launch(Unclaimed.class, Map.of())
                .assertStatistics(tests -> tests.started(3).failed(2))
                .failed()
                .stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow())
                .toList();

        assertThat(failures).allSatisfy(failure -> failureOf(throwing(failure)).hasText("""
                An exception was held back for a matcher that never ran
                  expected : no exception
                  but was  : io.github.throwmatcher.testing.Boom: "/runtime"
                  from     : GET /runtime
                  hint     : check the request with thrown(..), or take with(capturing()) off it
                """));
    }

    @Nested
    class InANestedClass {

        @Test
        void throughAHelperOfTheEnclosingClass() throws Exception {
            expectBoom(mvc.perform(get("/runtime")));
        }

        @Test
        void throughRestAssured() {
            given().mockMvc(mvc).get("/runtime").then().expect(thrown(Boom.class));
        }

        @Test
        void throughCodeThatCannotBeRead() throws Exception {
            Function<ResultMatcher, ResultMatcher> unknown = Function.identity();
            mvc.perform(get("/runtime")).andExpect(unknown.apply(thrown(Boom.class)));
        }

        @ParameterizedTest
        @ValueSource(strings = {"/runtime", "/functional"})
        void withParameters(String path) throws Exception {
            mvc.perform(get(path)).andExpect(thrown(Boom.class, path));
        }
    }

    @MockServletTest
    @EnabledIf(Fixtures.LAUNCHED)
    static class Unclaimed {
        @Autowired
        MockMvc mvc;

        @Test
        void requestedAndForgotten() throws Exception {
            mvc.perform(get("/runtime").with(capturing()));
        }

        @Test
        void matcherInABranchNotTaken() throws Exception {
            ResultActions actions = mvc.perform(get("/runtime"));
            if (actions.andReturn().getHandler() == null) {
                actions.andExpect(thrown());
            }
        }

        @Test
        void claimed() throws Exception {
            mvc.perform(get("/runtime")).andExpect(thrown());
        }
    }

    private ResultActions send(String path) throws Exception {
        return mvc.perform(get(path));
    }

    private static void expectBoom(ResultActions actions) throws Exception {
        actions.andExpect(thrown(Boom.class));
    }
}
