package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.assertUnmet;
import static io.github.throwmatcher.rule.Rules.unmet;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextOrPatternTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            [must not be blank]     ; the database is down
            Unknown field [amount]  ; Unknown field name
            missing role [ADMIN]    ; missing role NONE
            must be open|closed     ; connection closed by peer
            [Oo]rder 42             ; no order 42
            costs 1.5               ; costs 1,5
            1.5 (net)               ; 1,5 net
            C++ failed?             ; C faile
            a{2}                    ; aa
            """)
    void textWithNoSignIsOnlyLiteralAndTheReportNamesPattern(String text, String message) {
        assertThat(unmet(anyException().matching(text), new Boom(message)))
                .singleElement()
                .asString()
                .contains("pass a Pattern");
        assertMatches(anyException().matching(text), new Boom("so: " + text));
        assertMatches(anyException().matching(Pattern.compile(text)), new Boom(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            order \\d               ; order 7
            order .* late           ; order 7 is late
            order .+ late           ; order 7 is late
            (?i)ORDER               ; order
            [a b]+                  ; b
            x[ab]*y                 ; xaby
            x[ab]?y                 ; xy
            [ab]{2}                 ; aa
            ^1.5                    ; 1,5
            late|missing$           ; late
            """)
    void textWithASignIsAlsoAnExpression(String text, String message) {
        assertMatches(anyException().matching(text), new Boom(message));
        assertThat(unmet(anyException().matching(text), new Boom("none"))).isNotEmpty();
    }

    @Test
    void textThatMatchesNeitherWayGetsNoAdvice() {
        assertUnmet(anyException().matching("[id]"), new Boom("none"), "the message is not one matching \"[id]\"");
    }
}
