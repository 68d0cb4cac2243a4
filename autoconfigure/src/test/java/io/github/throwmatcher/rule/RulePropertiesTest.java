package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exactly;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.rule.ThrowRule.like;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import org.opentest4j.AssertionFailedError;

class RulePropertiesTest {

    private static final String SEED = "20261221";
    private static final ThrowMatcher MATCHER = ThrowMatcher.create();

    @Property(seed = SEED, tries = 300)
    void anyPartOfAMessageMatchesAsAString(
            @ForAll("texts") String before, @ForAll("texts") String part, @ForAll("texts") String after) {
        assertThat(passes(anyException().matching(part), new Boom(before + part + after)))
                .isTrue();
    }

    @Property(seed = SEED, tries = 300)
    void addingACheckNeverTurnsAFailureIntoAPass(
            @ForAll("rules") ThrowRule<?> rule,
            @ForAll("steps") UnaryOperator<ThrowRule<?>> step,
            @ForAll("exceptions") Throwable exception) {
        boolean before = passes(rule, exception);
        Statistics.collect(before);
        Statistics.coverage(share ->
                List.of(true, false).forEach(verdict -> share.check(verdict).count(count -> count > 20)));
        assertThat(!before && passes(step.apply(rule), exception)).isFalse();
    }

    @Property(seed = SEED, tries = 300)
    void wrappingKeepsTheVerdict(
            @ForAll("rules") ThrowRule<?> rule,
            @ForAll("exceptions") Throwable exception,
            @ForAll @Size(max = 6) List<@IntRange(max = 4) Integer> wrappers) {
        Throwable wrapped = exception;
        for (int wrapper : wrappers) {
            wrapped = switch (wrapper) {
                case 0 -> new CompletionException(wrapped);
                case 1 -> new ExecutionException(wrapped);
                case 2 -> new UndeclaredThrowableException(wrapped);
                case 3 -> new InvocationTargetException(wrapped);
                default -> new ServletException(wrapped);
            };
        }
        assertThat(passes(rule, wrapped)).isEqualTo(passes(rule, exception));
    }

    @Property(seed = SEED, tries = 300)
    void buildingAReportNeverThrows(
            @ForAll("rules") ThrowRule<?> rule, @ForAll("exceptions") Throwable exception, @ForAll String description) {
        Failure failure =
                failureOf(() -> MATCHER.as(description).catchAndMatch(throwing(exception), rule.matching(e -> false)));
        assertThat(failure.isDifferent().error().getCause()).isSameAs(exception);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                Arbitraries.strings()
                        .withChars("ab()[]{}\\^$.*+?|%0\n")
                        .ofMinLength(1)
                        .ofMaxLength(12),
                Arbitraries.strings().all().ofMinLength(1).ofMaxLength(12));
    }

    @Provide
    Arbitrary<Throwable> exceptions() {
        Arbitrary<String> messages =
                Arbitraries.oneOf(texts(), Arbitraries.of("a", "ab", "%s {0}")).injectNull(0.1);
        return Arbitraries.oneOf(
                messages.map(Boom::new),
                messages.map(IOException::new),
                messages.map(message -> new Boom(message, new IOException(message))));
    }

    @Provide
    Arbitrary<UnaryOperator<ThrowRule<?>>> steps() {
        return Arbitraries.strings()
                .withChars("ab(%")
                .ofMinLength(1)
                .ofMaxLength(2)
                .flatMap(text -> Arbitraries.of(List.<UnaryOperator<ThrowRule<?>>>of(
                        rule -> rule.matching(text),
                        rule -> rule.withMessage(text),
                        rule -> rule.withMessageContaining(text),
                        rule -> rule.withMessageNotContaining(text),
                        rule -> rule.withProperty("message", text),
                        rule -> rule.withProperty(text, 1),
                        rule -> rule.matching(e -> e.getMessage().length() > 1),
                        rule -> rule.causedBy(IOException.class),
                        rule -> rule.withRootCause(anyException().matching(text)))));
    }

    @Provide
    Arbitrary<ThrowRule<?>> rules() {
        Arbitrary<ThrowRule<?>> starts = Arbitraries.of(List.of(
                anyException(),
                exception(RuntimeException.class),
                exactly(Boom.class),
                like(new Boom("a")),
                anyOf(exception(IOException.class), exception(Boom.class))));
        return Combinators.combine(starts, steps().list().ofMaxSize(2)).as((start, steps) -> {
            ThrowRule<?> rule = start;
            for (UnaryOperator<ThrowRule<?>> step : steps) {
                rule = step.apply(rule);
            }
            return rule;
        });
    }

    private static boolean passes(ThrowRule<?> rule, Throwable exception) {
        try {
            MATCHER.catchAndMatch(throwing(exception), rule);
            return true;
        } catch (AssertionFailedError failure) {
            return false;
        }
    }
}
