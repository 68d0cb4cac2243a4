package io.github.throwmatcher.rule;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import java.util.List;

/** Holds exceptions against rules the way a user does, through the matcher. */
final class Rules {

    private static final ThrowMatcher MATCHER = ThrowMatcher.create();

    private Rules() {}

    static void assertMatches(ThrowRule<?> rule, Throwable exception) {
        assertThat(MATCHER.catchAndMatch(throwing(exception), rule) == exception)
                .isTrue();
    }

    static void assertUnmet(ThrowRule<?> rule, Throwable exception, String... unmet) {
        assertThat(unmet(rule, exception)).containsExactly(unmet);
    }

    static List<String> unmet(ThrowRule<?> rule, Throwable exception) {
        return failureOf(() -> MATCHER.catchAndMatch(throwing(exception), rule))
                .isDifferent()
                .facts("unmet");
    }
}
