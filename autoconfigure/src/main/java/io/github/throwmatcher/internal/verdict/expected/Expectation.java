package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ObjectUtils;

/**
 * What an assertion asks for.
 *
 * @param wanted whether a match passes or fails
 * @param rule null where every exception fails
 * @param several the rules that each need an exception of their own; empty unless the assertion is about several
 */
public record Expectation(boolean wanted, @Nullable ThrowRule<?> rule, Terms terms, List<ThrowRule<?>> several) {

    public static Expectation of(ThrowRule<?> rule, Terms terms) {
        return new Expectation(true, present(rule), terms, List.of());
    }

    /** As a whole, this has the rule that matches what any of them does. */
    public static Expectation ofEach(ThrowRule<?> first, ThrowRule<?>[] more, Terms terms) {
        Assert.notNull(more, "'moreRules' must not be null");
        Assert.noNullElements(more, "'moreRules' must not contain null");
        ThrowRule<?>[] all = ObjectUtils.addObjectToArray(more, present(first), 0);
        return new Expectation(true, ThrowRule.<Throwable>anyOf(all), terms, List.of(all));
    }

    public static Expectation ofNothing(Terms terms) {
        return new Expectation(false, null, terms, List.of());
    }

    public static Expectation ofNothingLike(ThrowRule<?> rule, Terms terms) {
        return new Expectation(false, present(rule), terms, List.of());
    }

    public Expectation on(Terms other) {
        return new Expectation(wanted, rule, other, several);
    }

    public boolean isAboutSeveral() {
        return !several.isEmpty();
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
        if (isAboutSeveral()) {
            what = several.size() == 1 ? "only " + several.get(0) : several.size() + " exceptions, one for each rule";
        }
        Set<Origin> origins = terms.origins();
        return origins == null
                ? what
                : what + origins.stream().map(Origin::name).collect(Collectors.joining(" or ", ", from ", ""));
    }

    private static ThrowRule<?> present(ThrowRule<?> rule) {
        Assert.notNull(rule, "'rule' must not be null");
        return rule;
    }
}
