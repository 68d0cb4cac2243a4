package io.github.throwmatcher.internal.core;

import static io.github.throwmatcher.testing.Raising.raised;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountingPolicyTest {

    private static final Set<Origin> BACKGROUND = Set.of(Origin.BACKGROUND);

    @ParameterizedTest
    @CsvSource(useHeadersInDisplayName = true, textBlock = """
            fate,          matches, fails, fails from the background, is lost
            UNCAUGHT,      true,    true,  true,                      true
            UNREAD,        true,    true,  true,                      true
            IN_FUTURE,     false,   false, true,                      false
            IN_ATTEMPT,    false,   false, true,                      false
            BEHIND_STATUS, true,    true,  true,                      false
            HANDLED,       true,    false, true,                      false
            LOGGED,        true,    true,  true,                      true
            WARNED,        true,    false, false,                     false
            """)
    void theTable(Fate fate, boolean matches, boolean fails, boolean failsFromBackground, boolean isLost) {
        Raised raised = raised(new Boom("any"), fate);

        assertThat(CountingPolicy.mayMatch(raised, null)).isEqualTo(matches);
        assertThat(CountingPolicy.mayMatch(raised, BACKGROUND)).isTrue();
        assertThat(CountingPolicy.mayMatch(raised, Set.of(Origin.CALL))).isFalse();
        assertThat(CountingPolicy.failsNothingThrown(raised, null)).isEqualTo(fails);
        assertThat(CountingPolicy.failsNothingThrown(raised, BACKGROUND)).isEqualTo(failsFromBackground);
        assertThat(CountingPolicy.isLost(raised)).isEqualTo(isLost);
    }

    @Test
    void whatTheTestItselfGotIsNeverLost() {
        assertThat(CountingPolicy.isLost(Raised.byCall(new Boom("own")))).isFalse();
    }
}
