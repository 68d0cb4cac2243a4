package io.github.throwmatcher.internal.expectation;

import io.github.throwmatcher.internal.capture.raised.CountingPolicy;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an assertion asks for.
 *
 * @param wanted whether a match passes or fails
 * @param rule null where every exception fails
 */
public record Expectation(boolean wanted, @Nullable ThrowRule<?> rule, Terms terms) {

    public static Expectation of(ThrowRule<?> rule, Terms terms) {
        return new Expectation(true, present(rule), terms);
    }

    public static Expectation ofNothing(Terms terms) {
        return new Expectation(false, null, terms);
    }

    public static Expectation ofNothingLike(ThrowRule<?> rule, Terms terms) {
        return new Expectation(false, present(rule), terms);
    }

    public Expectation on(Terms other) {
        return new Expectation(wanted, rule, other);
    }

    /** Whether the exception can decide this assertion. */
    public boolean counts(Raised raised) {
        return wanted
                ? CountingPolicy.mayMatch(raised, terms.origins())
                : CountingPolicy.failsNothingThrown(raised, terms.origins());
    }

    @Override
    public String toString() {
        String what = rule == null ? "no exception" : (wanted ? "" : "no exception that is ") + rule;
        Set<Origin> origins = terms.origins();
        return origins == null
                ? what
                : what + origins.stream().map(Origin::name).collect(Collectors.joining(" or ", ", from ", ""));
    }

    private static ThrowRule<?> present(@Nullable ThrowRule<?> rule) {
        if (rule == null) {
            throw new IllegalArgumentException("'rule' must not be null");
        }
        return rule;
    }
}
