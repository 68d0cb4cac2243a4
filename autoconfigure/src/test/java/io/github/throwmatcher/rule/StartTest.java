package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.assertUnmet;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exactly;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.rule.ThrowRule.like;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

class StartTest {

    static final class IOException extends RuntimeException {}

    @Test
    void exceptionTakesSubtypesAndExactlyDoesNot() {
        assertMatches(exception(RuntimeException.class), new Boom("x"));
        assertMatches(exactly(Boom.class), new Boom("x"));
        assertUnmet(exception(Boom.class), new RuntimeException(), "the type is RuntimeException");
        assertUnmet(exactly(RuntimeException.class), new Boom("x"), "the type is Boom, a subtype");
    }

    @Test
    void laterChecksNeverSeeAnotherType() {
        assertUnmet(exception(Boom.class).matching(e -> false).withMessage("y"), new Error("x"), "the type is Error");
    }

    @Test
    void classesWithOneSimpleNameAreToldApart() {
        assertUnmet(
                exception(java.io.IOException.class),
                new IOException(),
                "the type is " + IOException.class.getName() + ", not java.io.IOException");
    }

    @Test
    void anonymousClassHasAName() {
        Throwable anonymous = new Error() {};
        assertUnmet(
                exception(Boom.class),
                anonymous,
                "the type is " + anonymous.getClass().getName());
    }

    @Test
    void broadRuleSaysWhyItLeavesATestSignal() {
        assertThat(exception(Error.class).withMessage("x").unmetBy(new AssertionFailedError()))
                .containsExactly("AssertionError matches only a rule that names it");
    }

    @Test
    void anyOfTakesAnyAlternativeAndThenAppliesItsOwnSteps() {
        ThrowRule<RuntimeException> either =
                anyOf(exception(Boom.class).withMessage("a"), exception(IllegalStateException.class));

        assertMatches(either, new Boom("a"));
        assertMatches(either, new IllegalStateException("b"));
        assertUnmet(either.withMessage("c"), new Boom("a"), "the message is not one equal to \"c\"");
        assertUnmet(
                either.withMessage("c"),
                new Boom("b"),
                "for (Boom, message equal to \"a\"): the message is not one equal to \"a\"",
                "for (IllegalStateException): the type is Boom");
    }

    @Test
    void narrowingKeepsOnlyWhatNamesTheType() {
        ThrowRule<RuntimeException> either = anyOf(exception(Boom.class), exception(RuntimeException.class));

        assertThat(either.matching("x").narrowedTo(Boom.class).orElseThrow())
                .hasToString("(Boom), message matching \"x\"");
        assertThat(either.narrowedTo(Error.class)).isEmpty();
    }

    @Test
    void stepLeavesItsRuleAsItWas() {
        ThrowRule<Boom> base = exception(Boom.class);
        assertUnmet(base.withMessage("y"), new Boom("x"), "the message is not one equal to \"y\"");
        assertMatches(base, new Boom("x"));
    }

    @Test
    void ruleDescribesItself() {
        assertThat(anyException()).hasToString("any exception");
        assertThat(like(new Boom("x"))).hasToString("exactly Boom, like {message=x}");
        assertThat(anyOf(exactly(Boom.class), exception(Error.class))
                        .matching(Pattern.compile("a+"))
                        .withMessageContaining("b")
                        .withMessageNotContaining("c")
                        .withToStringMatching(Pattern.compile("d"))
                        .matching(e -> true)
                        .satisfying(e -> {})
                        .withProperties(Map.of("id", 4, "code", Pattern.compile("e")))
                        .causedBy(Error.class)
                        .withRootCause(Boom.class)
                        .withSuppressed(Error.class))
                .hasToString("(exactly Boom) or (Error), message matching /a+/, message containing \"b\", "
                        + "message not containing \"c\", toString() matching /d/, meeting the predicate, "
                        + "meeting the requirements, code matching /e/, id = 4, caused by (Error), "
                        + "with the root cause (Boom), suppressing (Error)");
    }
}
