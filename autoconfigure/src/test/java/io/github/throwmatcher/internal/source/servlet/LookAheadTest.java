package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static io.restassured.module.mockmvc.RestAssuredMockMvc.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.Handled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.util.ObjectUtils;

/** Outside a Spring test nothing can fail later, so an exception is held back only for a matcher that is sure to run. */
@SuppressWarnings({"OptionalOfRedundantMethod", "UnusedVariable"}) // The detours are what is tested.
class LookAheadTest extends OnStandaloneMockMvc {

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
    void matcherThatIsTakenOutOfAHolderOfNothingElseGetsTheException() throws Exception {
        crash().andExpect(List.of(thrown(Boom.class)).get(0));
        crash().andExpect(List.of(thrown(Handled.class), thrown(Boom.class)).get(1));
        crash().andExpect(Map.of("boom", thrown(Boom.class)).get("boom"));
        crash().andExpect(Map.of(500, thrown(Boom.class)).get(500));
        crash().andExpect(Optional.of(thrown(Boom.class)).orElseThrow());
        crash().andExpect(Optional.<ResultMatcher>empty().orElse(thrown(Boom.class)));
        crash().andExpect(new AtomicReference<>(thrown(Boom.class)).get());
        crash().andExpect(Arrays.asList(thrown(Boom.class)).get(0));
        crash().andExpect(Iterables.getOnlyElement(ImmutableList.of(thrown(Boom.class))));

        failureOf(() -> crash().andExpect(List.of(thrown(Handled.class)).get(0)))
                .isDifferent();
    }

    @Test
    void matcherInAHolderThatMayGiveAnotherDoesNot() {
        ResultMatcher other = status().is5xxServerError();

        assertPerformThrows(() -> crash().andExpect(List.of(thrown(), other).get(1)));
        assertPerformThrows(
                () -> crash().andExpect(Arrays.asList(thrown(), other).get(1)));
        assertPerformThrows(() -> crash().andExpect(Optional.of(other).orElse(thrown())));
        assertPerformThrows(() -> crash().andExpect(
                        Map.<String, ResultMatcher>of("boom", thrown()).getOrDefault("other", other)));
        assertPerformThrows(() -> crash().andExpect(Optional.of(thrown())
                .<ResultMatcher>map(ours -> result -> {})
                .orElseThrow()));
        assertPerformThrows(() -> crash().andExpect((mvc.hashCode() != 0 ? List.of(other) : List.of(thrown())).get(0)));
        assertPerformThrows(() -> {
            List<ResultMatcher> changed = Arrays.asList(thrown());
            Collections.fill(changed, other);
            crash().andExpect(changed.get(0));
        });
        assertPerformThrows(() -> crash().andExpect(Other.firstOnceReplaced(Arrays.asList(thrown()), other)));
    }

    @Test
    void matcherInAnArrayThatALibraryBuildsGetsTheException() throws Exception {
        ResultMatcher[] usual = {status().is5xxServerError()};

        crash().andExpectAll(Collections.singletonList(thrown(Boom.class)).toArray(ResultMatcher[]::new));
        crash().andExpectAll(Stream.concat(Stream.of(usual), Stream.of(thrown(Boom.class)))
                .toArray(ResultMatcher[]::new));
        crash().andExpectAll(Stream.of(thrown(Boom.class))
                .map(matcher -> matcher.as("described"))
                .toArray(ResultMatcher[]::new));
        crash().andExpectAll(Stream.of(thrown(Boom.class))
                .collect(Collectors.toSet())
                .toArray(ResultMatcher[]::new));
        crash().andExpectAll(ObjectUtils.addObjectToArray(usual, thrown(Boom.class)));
        crash().andExpectAll(ArrayUtils.add(usual, thrown(Boom.class)));
    }

    @Test
    void matcherThatAStreamMayDropDoesNot() {
        assertPerformThrows(
                () -> crash().andExpectAll(Stream.of(thrown()).skip(1).toArray(ResultMatcher[]::new)));
        assertPerformThrows(() -> crash().andExpectAll(Stream.of(thrown())
                .map(ours -> status().is5xxServerError())
                .toArray(ResultMatcher[]::new)));
        assertPerformThrows(() -> crash().andExpectAll(Stream.of(thrown())
                .filter(ours -> false)
                .map(ours -> thrown())
                .toArray(ResultMatcher[]::new)));
        assertPerformThrows(() -> crash().andExpectAll(Stream.of(thrown())
                .collect(Collectors.filtering(ours -> false, Collectors.toList()))
                .toArray(ResultMatcher[]::new)));
    }

    @Test
    void matcherThatALambdaPassesOnGetsTheException() throws Exception {
        UnaryOperator<ResultMatcher> same = matcher -> matcher;
        Supplier<ResultMatcher> making = () -> thrown(Boom.class);
        Expecting expecting = (response, matcher) -> response.andExpect(matcher);
        Expecting byReference = Other::expect;

        crash().andExpect(same.apply(thrown(Boom.class)));
        crash().andExpect(making.get());
        expecting.expect(crash(), thrown(Boom.class));
        byReference.expect(crash(), thrown(Boom.class));
        Optional.of(crash().andReturn()).ifPresent(thrown(Boom.class)::verify);
    }

    @Test
    void matcherThatALambdaMayIgnoreDoesNot() {
        assertPerformThrows(() -> {
            UnaryOperator<ResultMatcher> replacing = ours -> status().is5xxServerError();
            crash().andExpect(replacing.apply(thrown()));
        });
        assertPerformThrows(() -> {
            Expecting ignoring = (response, ours) -> response.andReturn();
            ignoring.expect(crash(), thrown());
        });
        assertPerformThrows(() -> {
            Expecting expecting = (response, matcher) -> response.andExpect(matcher);
            expecting.skip(crash(), thrown());
        });
        assertPerformThrows(() -> {
            Expecting expecting = (response, matcher) -> response.andExpect(matcher);
            Expecting ignoring = (response, ours) -> {};
            (mvc.hashCode() != 0 ? ignoring : expecting).expect(crash(), thrown());
        });
        assertPerformThrows(
                () -> Optional.of(crash().andReturn()).filter(result -> false).ifPresent(thrown()::verify));
    }

    @Test
    void restAssuredPassesTheResponseOn() {
        given().mockMvc(mvc).get("/runtime").then().statusCode(500).expect(thrown(Boom.class));

        assertPerformThrows(() -> given().mockMvc(mvc).get("/runtime").then().statusCode(500));
        failureOf(() -> given().mockMvc(mvc).get("/runtime").then().expect(thrown(Handled.class)))
                .isDifferent();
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

    private interface Expecting {

        void expect(ResultActions response, ResultMatcher matcher) throws Exception;

        default void skip(ResultActions response, ResultMatcher matcher) {}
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

        static ResultMatcher firstOnceReplaced(List<ResultMatcher> matchers, ResultMatcher other) {
            matchers.set(0, other);
            return matchers.get(0);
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
