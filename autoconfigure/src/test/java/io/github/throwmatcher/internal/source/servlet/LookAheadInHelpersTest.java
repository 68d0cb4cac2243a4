package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.ThrownMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;

/** Helpers of the kinds that a suite grows, between a matcher and its response. {@link LookAheadTest} says what is held back. */
@SuppressWarnings("UnusedVariable") // Some helpers are meant to ignore the matcher.
class LookAheadInHelpersTest extends OnStandaloneMockMvc {

    private final Check ofUnknownClass = List.<Check>of(new Applying()).get(0);
    private final Builder ofAnotherTest = new Builder();
    private ThrownMatcher neverSet;

    @Test
    void theClassThatWasCreatedDecidesWhichMethodRuns() throws Exception {
        Check applying = new Applying();
        applying.run(crash(), thrown(Boom.class));

        assertPerformThrows(() -> {
            Applying ignoring = new Ignoring();
            ignoring.run(crash(), thrown());
        });
        assertPerformThrows(() -> ofUnknownClass.run(crash(), thrown()));
    }

    @Test
    void aBuilderPassesOnWhatItHasCollected() throws Exception {
        crash().andExpect(new Builder()
                .with(serverError())
                .with(thrown(Boom.class))
                .build());
        crash().andExpect(each(serverError(), result -> thrown(Boom.class).match(result)));

        assertPerformThrows(
                () -> crash().andExpect(new Builder().with(thrown()).reset().build()));
        assertPerformThrows(() -> {
            new Builder().with(thrown());
            crash().andExpect(new Builder().with(serverError()).build());
        });
    }

    @Test
    void aTestForNullSkipsNoMatcherThatHasJustBeenMade() throws Exception {
        expectUnlessNull(crash(), thrown(Boom.class));
        returnIfNull(crash(), thrown(Boom.class).as("described"));

        assertPerformThrows(() -> expectUnlessNull(crash(), neverSet));
        assertPerformThrows(() -> returnIfNull(crash(), neverSet));
        assertPerformThrows(() -> expectOnlyWithout(crash(), thrown()));
    }

    @Test
    void aCopyOrALoopWithAnIndexLeavesNoMatcherOut() throws Exception {
        expectCopies(crash(), serverError(), thrown(Boom.class));
        expectByIndex(crash(), List.of(serverError(), thrown(Boom.class)));
        expectAllIfAny(crash(), serverError(), thrown(Boom.class));
        expectFirstIfAny(crash(), thrown(Boom.class));
    }

    @Test
    void aTestOfTheSizeIsNoLoop() {
        assertPerformThrows(() -> expectFirstIfAny(crash(), serverError(), thrown()));
        assertPerformThrows(() -> expectFirstIfAny(crash(), List.of(serverError(), thrown())));
        assertPerformThrows(
                () -> expectNextIfAny(crash(), List.of(serverError(), thrown()).iterator()));
        assertPerformThrows(() -> expectAllIfSeveral(crash(), thrown()));
    }

    @Test
    void whatRunsOnlyForAnEmptyCollectionIsNotSure() {
        assertPerformThrows(() -> expectIfNone(crash(), List.of(thrown())));
        assertPerformThrows(() -> expectIfNone(crash(), thrown()));
    }

    @Test
    void anArrayThatALibraryHasHadMayHoldAnything() {
        assertPerformThrows(() -> {
            ResultMatcher[] matchers = {thrown()};
            Arrays.fill(matchers, serverError());
            crash().andExpect(matchers[0]);
        });
    }

    @Test
    void helpersMayBeNestedToAnyDepth() throws Exception {
        Deep.first(crash(), thrown(Boom.class), new Applying());

        assertPerformThrows(() -> Deep.first(crash(), thrown(), new Ignoring()));
    }

    @Test
    void aHelperThatCallsItselfIsNotReadForEver() throws Exception {
        expectAndRepeat(crash(), thrown(Boom.class), 2);

        assertThatThrownBy(() -> expectUntilGivenUp(crash(), thrown(Boom.class), 2))
                .hasMessage("given up");
    }

    /** Here a test fails at its end if the matcher never ran, so it is enough that it may. */
    @Nested
    @SpringJUnitConfig(FailingController.class)
    class InASpringTest {

        @Test
        void aMatcherThatCannotBeFollowedGetsTheException() throws Exception {
            ofUnknownClass.run(crash(), thrown(Boom.class));
            crash().andExpect(ofAnotherTest.with(thrown(Boom.class)).build());
            keepAndExpect(crash(), thrown(Boom.class));
        }

        @Test
        void oneThatIsSureNotToRunStillDoesNot() {
            assertPerformThrows(() -> new Ignoring().run(crash(), thrown()));
        }
    }

    private static ResultMatcher serverError() {
        return status().is5xxServerError();
    }

    private static ResultMatcher each(ResultMatcher... matchers) {
        return result -> {
            for (ResultMatcher matcher : matchers) {
                matcher.match(result);
            }
        };
    }

    private static void expectUnlessNull(ResultActions response, ResultMatcher matcher) throws Exception {
        if (matcher != null) {
            response.andExpect(matcher);
        }
    }

    private static void returnIfNull(ResultActions response, ResultMatcher matcher) throws Exception {
        if (matcher == null) {
            return;
        }
        response.andExpect(matcher);
    }

    private static void expectOnlyWithout(ResultActions response, ResultMatcher matcher) throws Exception {
        if (matcher == null) {
            response.andExpect(thrown());
        }
    }

    private static void expectCopies(ResultActions response, ResultMatcher... matchers) throws Exception {
        List<ResultMatcher> copies = new ArrayList<>();
        Collections.addAll(copies, matchers.clone());
        response.andExpectAll(copies.toArray(ResultMatcher[]::new));
    }

    private static void expectByIndex(ResultActions response, List<ResultMatcher> matchers) throws Exception {
        for (int i = 0; i < matchers.size(); i++) {
            response.andExpect(matchers.get(i));
        }
    }

    private static void expectAllIfAny(ResultActions response, ResultMatcher... matchers) throws Exception {
        if (matchers.length > 0) {
            response.andExpectAll(matchers);
        }
    }

    private static void expectAllIfSeveral(ResultActions response, ResultMatcher... matchers) throws Exception {
        if (matchers.length > 1) {
            response.andExpectAll(matchers);
        }
    }

    private static void expectFirstIfAny(ResultActions response, ResultMatcher... matchers) throws Exception {
        if (matchers.length > 0) {
            response.andExpect(matchers[0]);
        }
    }

    private static void expectFirstIfAny(ResultActions response, List<ResultMatcher> matchers) throws Exception {
        if (matchers.size() > 0) {
            response.andExpect(matchers.get(0));
        }
    }

    private static void expectIfNone(ResultActions response, List<ResultMatcher> matchers) throws Exception {
        if (matchers.size() == 0) {
            response.andExpect(thrown());
        }
    }

    private static void expectIfNone(ResultActions response, ResultMatcher... matchers) throws Exception {
        if (matchers.length == 0) {
            response.andExpect(thrown());
        }
    }

    private static void expectNextIfAny(ResultActions response, Iterator<ResultMatcher> matchers) throws Exception {
        if (matchers.hasNext()) {
            response.andExpect(matchers.next());
        }
    }

    private static void expectAndRepeat(ResultActions response, ResultMatcher matcher, int times) throws Exception {
        response.andExpect(matcher);
        if (times > 0) {
            expectAndRepeat(response, matcher, times - 1);
            expectAndRepeat(response, matcher, times - 1);
        }
    }

    /** No path returns before the next call, so each one counts as sure. */
    @SuppressWarnings("InfiniteRecursion") // The exception ends it.
    private static void expectUntilGivenUp(ResultActions response, ResultMatcher matcher, int times) throws Exception {
        response.andExpect(matcher);
        if (times == 0) {
            throw new IllegalStateException("given up");
        }
        expectUntilGivenUp(response, matcher, times - 1);
    }

    private void keepAndExpect(ResultActions response, ResultMatcher matcher) throws Exception {
        ofAnotherTest.last = matcher;
        response.andExpect(ofAnotherTest.last);
    }

    private static class Check {

        void run(ResultActions response, ResultMatcher matcher) throws Exception {}
    }

    private static class Applying extends Check {

        @Override
        void run(ResultActions response, ResultMatcher matcher) throws Exception {
            response.andExpect(matcher);
        }
    }

    private static final class Ignoring extends Applying {

        @Override
        void run(ResultActions response, ResultMatcher matcher) {}
    }

    private static final class Deep {

        static void first(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            second(response, matcher, check);
        }

        static void second(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            third(response, matcher, check);
        }

        static void third(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            fourth(response, matcher, check);
        }

        static void fourth(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            fifth(response, matcher, check);
        }

        static void fifth(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            sixth(response, matcher, check);
        }

        static void sixth(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            seventh(response, matcher, check);
        }

        static void seventh(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            eighth(response, matcher, check);
        }

        static void eighth(ResultActions response, ResultMatcher matcher, Check check) throws Exception {
            check.run(response, matcher);
        }
    }

    private static final class Builder {

        private final List<ResultMatcher> matchers = new ArrayList<>();
        private ResultMatcher last;

        private Builder with(ResultMatcher matcher) {
            matchers.add(matcher);
            return this;
        }

        private Builder reset() {
            matchers.clear();
            return this;
        }

        private ResultMatcher build() {
            return result -> {
                for (ResultMatcher matcher : matchers) {
                    matcher.match(result);
                }
            };
        }
    }
}
