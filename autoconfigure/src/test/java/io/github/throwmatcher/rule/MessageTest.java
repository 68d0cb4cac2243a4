package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.assertUnmet;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageTest {

    private static final ThrowRule<Throwable> ANY = anyException();

    private final Boom seat = new Boom("seat 14");

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "price (EUR) is $5;the price (EUR) is $5 now",
                "index [0;bad index [0]",
                "order \\d+;no order 42",
                "[1]*4*;seat 14"
            })
    void stringIsTextOrElseAnExpression(String text, String message) {
        assertMatches(ANY.matching(text), new Boom(message));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zz||qq", "z*", "^", "seat [1", "SEAT"})
    void stringThatFindsNoCharacterDoesNotMatch(String text) {
        assertUnmet(ANY.matching(text), seat, "the message is not one matching \"" + text + "\"");
    }

    @Test
    void patternIsSearchedWithItsFlagsAndMayMatchNoCharacter() {
        assertMatches(ANY.matching(Pattern.compile("SEAT", Pattern.CASE_INSENSITIVE)), seat);
        assertMatches(ANY.matching(Pattern.compile("^$")), new Boom(""));
        assertUnmet(ANY.matching(Pattern.compile("^14")), seat, "the message is not one matching /^14/");
    }

    @Test
    void withMessageIsEqualityAndContainingIsLiteral() {
        assertMatches(ANY.withMessage("seat 14").withMessageContaining("t 1"), seat);
        assertUnmet(
                ANY.withMessage("seat").withMessageContaining("se.t"),
                seat,
                "the message is not one equal to \"seat\"",
                "the message is not one containing \"se.t\"");
    }

    @Test
    void notContainingIsTheReverse() {
        assertMatches(ANY.withMessageNotContaining("se.t").withMessageNotContaining(Pattern.compile("^14")), seat);
        assertUnmet(
                ANY.withMessageNotContaining("14").withMessageNotContaining(Pattern.compile("\\d")),
                seat,
                "the message is one containing \"14\"",
                "the message is one matching /\\d/");
    }

    @Test
    void nullMessageMeetsOnlyNegativeChecks() {
        assertMatches(ANY.withMessageNotContaining("null"), new Boom(null));
        assertUnmet(
                ANY.matching("null").withMessage(""),
                new Boom(null),
                "the message is null, so not matching \"null\"",
                "the message is null, so not equal to \"\"");
    }

    @Test
    void unreadableMessageMeetsNoCheck() {
        @SuppressWarnings("OverrideThrowableToString")
        Boom unreadable = new Boom("x") {
            @Override
            public String getMessage() {
                throw new IllegalStateException("no");
            }
        };
        assertUnmet(
                ANY.withMessageNotContaining("x").withToStringMatching(Pattern.compile("x")),
                unreadable,
                "getMessage() threw IllegalStateException: \"no\"",
                "toString() threw IllegalStateException: \"no\"");
        assertThat(Words.value(unreadable))
                .isEqualTo("(an unprintable " + unreadable.getClass().getName() + ")");
    }

    @Test
    void toStringIncludesTheClassName() {
        assertMatches(ANY.withToStringMatching(Pattern.compile("Boom: seat")), seat);
        assertUnmet(
                ANY.withToStringMatching(Pattern.compile("^seat")),
                seat,
                "toString() is \"" + seat + "\", not matching /^seat/");
    }

    @Test
    void codeThatThrowsIsAMismatchThatShowsWhatItThrew() {
        assertMatches(ANY.satisfying(e -> assertThat(e).hasNoCause()), seat);
        assertUnmet(
                ANY.matching(e -> false)
                        .matching(e -> {
                            throw new IllegalStateException();
                        })
                        .satisfying(e -> {
                            throw new AssertionError("odd");
                        }),
                seat,
                "the predicate returned false",
                "the predicate threw IllegalStateException",
                "the requirements threw AssertionError: \"odd\"");
    }

    @Test
    void longValueIsCutAtTwoThousandCharacters() {
        assertThat(Texts.clip("x".repeat(2000))).hasSize(2000);
        assertThat(Texts.clip("x".repeat(2003))).isEqualTo("x".repeat(2000) + "... (3 more characters)");
    }

    @Test
    void patternThatRunsOnIsStoppedAndQuoted() {
        Pattern backtracking = Pattern.compile("(.*a){25}b");
        assertThatIllegalStateException()
                .isThrownBy(() -> BoundedRegex.finds(backtracking, "a".repeat(60), false, Duration.ofMillis(20)))
                .withMessage("the pattern /(.*a){25}b/ ran for 0 seconds on a text of 60 characters");
    }

    @Test
    void runawayPatternNeverPassesEvenWhenNegatedOrNested() {
        Pattern recursive = Pattern.compile("(a|b)*c");
        Boom huge = new Boom("ab".repeat(100_000));
        for (ThrowRule<Throwable> rule : List.of(
                ANY.withMessageNotContaining(recursive),
                ANY.withProperty("message", recursive),
                anyOf(ANY.matching("(?:a|b)*c"), ANY))) {
            failureOf(() -> ThrowMatcher.create().catchAndMatch(throwing(huge), rule))
                    .hasHeadline("The rule could not be checked");
        }
    }
}
