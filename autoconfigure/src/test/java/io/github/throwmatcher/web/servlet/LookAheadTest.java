package io.github.throwmatcher.web.servlet;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static io.restassured.module.mockmvc.RestAssuredMockMvc.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.Handled;
import io.github.throwmatcher.web.MockMvcCapture;
import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;

/** Outside a Spring test nothing can fail later, so an exception is held back only for a matcher that is sure to run. */
class LookAheadTest {

    private final MockMvc mvc = standaloneSetup(new FailingController())
            .apply(MockMvcCapture.capturing())
            .build();

    @Test
    void matcherThatIsSureToRunGetsTheException() throws Exception {
        expectAfterABranch(mvc.perform(get("/runtime")), 7L, true);
        mvc.perform(get("/runtime")).andExpect(boom());
        Other.expect(mvc.perform(get("/runtime")), thrown(Boom.class));

        ResultActions broken = mvc.perform(get("/runtime"));
        ResultActions fine = mvc.perform(get("/ok"));
        Assertions.assertAll(() -> fine.andExpect(status().isOk()), () -> broken.andExpect(thrown(Boom.class)));
    }

    @Test
    void matcherBehindABranchDoesNot() {
        assertPerformThrows(() -> expectIf(mvc.perform(get("/runtime")), false));
        assertPerformThrows(() -> expectUnlessReturned(mvc.perform(get("/runtime")), true));
        assertPerformThrows(() -> {
            ResultMatcher either = mvc.hashCode() != 0 ? status().is5xxServerError() : thrown();
            mvc.perform(get("/runtime")).andExpect(either);
        });
        assertPerformThrows(() -> {
            ResultActions broken = mvc.perform(get("/runtime"));
            Optional.empty().ifPresent(never -> thrown().verify(broken));
        });
    }

    @Test
    void matcherForAnotherResponseDoesNot() {
        assertPerformThrows(() -> {
            ResultActions broken = mvc.perform(get("/runtime"));
            ResultActions handled = mvc.perform(get("/handled"));
            Assertions.assertAll(() -> broken.andReturn(), () -> handled.andExpect(thrown()));
        });
        assertPerformThrows(() -> {
            ResultActions broken = mvc.perform(get("/runtime"));
            expectOfSecond(broken, mvc.perform(get("/handled")));
        });
        assertPerformThrows(() -> {
            ResultActions handled = mvc.perform(get("/handled"));
            assertThat(List.of(mvc.perform(get("/runtime")), handled.andExpect(thrown())))
                    .hasSize(2);
        });
    }

    @Test
    void matcherThatTravelsInAnArrayACollectionOrAnObjectGetsTheException() throws Exception {
        ResultMatcher[] inVariable = new ResultMatcher[1];
        inVariable[0] = thrown(Boom.class);
        mvc.perform(get("/runtime")).andExpectAll(inVariable);
        mvc.perform(get("/runtime"))
                .andExpectAll(
                        List.of(status().is5xxServerError(), thrown(Boom.class)).toArray(ResultMatcher[]::new));
        mvc.perform(get("/runtime")).andExpect(Other.both(status().is5xxServerError(), thrown(Boom.class)));
        mvc.perform(get("/runtime")).andExpect(new Logging(thrown(Boom.class)).asMatcher());
        mvc.perform(get("/runtime")).andExpect(new Delegating(thrown(Boom.class)));
        Other.expectEach(mvc.perform(get("/runtime")), status().is5xxServerError(), thrown(Boom.class));
        Other.expectEach(mvc.perform(get("/runtime")), List.of(thrown(Boom.class)));
        ResultActions fine = mvc.perform(get("/ok"));
        new Responses(mvc.perform(get("/runtime")), fine).expectOfFirst(thrown(Boom.class));
        new Heir().inherited(mvc.perform(get("/runtime")));
    }

    @Test
    void matcherThatACollectionOrAnObjectMayNotPassOnDoesNot() {
        assertPerformThrows(() -> {
            ResultMatcher[] matchers = {thrown(), status().is5xxServerError()};
            mvc.perform(get("/runtime")).andExpect(matchers[1]);
        });
        assertPerformThrows(() -> {
            List<ResultMatcher> matchers = new ArrayList<>(List.of(thrown()));
            matchers.clear();
            Other.expectEach(mvc.perform(get("/runtime")), matchers);
        });
        assertPerformThrows(
                () -> Other.expectAllButFirst(mvc.perform(get("/runtime")), thrown(), status().is5xxServerError()));
        assertPerformThrows(() -> {
            ResultActions handled = mvc.perform(get("/handled"));
            new Responses(handled, mvc.perform(get("/runtime"))).expectOfFirst(thrown());
        });
    }

    @Test
    void restAssuredPassesTheResponseOn() {
        given().mockMvc(mvc).get("/runtime").then().statusCode(500).expect(thrown(Boom.class));

        assertPerformThrows(() -> given().mockMvc(mvc).get("/runtime").then().statusCode(500));
        failureOf(() -> given().mockMvc(mvc).get("/runtime").then().expect(thrown(Handled.class)))
                .isDifferent();
    }

    private static void assertPerformThrows(Call test) {
        assertThatThrownBy(test::run).isInstanceOf(ServletException.class);
    }

    private static ResultMatcher boom() {
        return thrown(Boom.class);
    }

    private static void expectAfterABranch(ResultActions response, long number, boolean withStatus) throws Exception {
        if (withStatus && number * 2 > 1) {
            response.andExpect(status().is5xxServerError());
        }
        response.andExpect(thrown(Boom.class));
    }

    private static void expectIf(ResultActions response, boolean wanted) throws Exception {
        if (wanted) {
            response.andExpect(thrown());
        }
    }

    private static void expectUnlessReturned(ResultActions response, boolean early) throws Exception {
        if (early) {
            return;
        }
        response.andExpect(thrown());
    }

    private static void expectOfSecond(ResultActions first, ResultActions second) throws Exception {
        first.andReturn();
        second.andExpect(thrown());
    }

    private record Responses(ResultActions first, ResultActions second) {

        void expectOfFirst(ResultMatcher matcher) throws Exception {
            first.andExpect(matcher);
        }
    }

    private record Logging(ResultMatcher matcher) {

        ResultMatcher asMatcher() {
            return result -> matcher.match(result);
        }
    }

    private record Delegating(ResultMatcher matcher) implements ResultMatcher {

        @Override
        public void match(MvcResult result) throws Exception {
            matcher.match(result);
        }
    }

    private static class Base {

        void inherited(ResultActions response) throws Exception {
            response.andExpect(thrown(Boom.class));
        }
    }

    private static final class Heir extends Base {}

    private static final class Other {

        static ResultMatcher both(ResultMatcher first, ResultMatcher second) {
            return result -> {
                first.match(result);
                second.match(result);
            };
        }

        static void expectEach(ResultActions response, ResultMatcher... matchers) throws Exception {
            for (ResultMatcher matcher : matchers) {
                response.andExpect(matcher);
            }
        }

        static void expectEach(ResultActions response, List<ResultMatcher> matchers) throws Exception {
            for (ResultMatcher matcher : matchers) {
                response.andExpect(matcher);
            }
        }

        static void expectAllButFirst(ResultActions response, ResultMatcher... matchers) throws Exception {
            for (int i = 1; i < matchers.length; i++) {
                response.andExpect(matchers[i]);
            }
        }

        static void expect(ResultActions response, ResultMatcher matcher) throws Exception {
            response.andExpect(matcher);
        }
    }
}
