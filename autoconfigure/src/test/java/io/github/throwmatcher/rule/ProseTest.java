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

class ProseTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            [must not be blank]     ; the database is down
            [id]                    ; invalid
            [3, 2]                  ; [1, 2]
            value [null]            ; value none
            field [a b] of \\w+     ; field a of x
            [ab]x [all]             ; ax l
            costs 1.5               ; costs 1,5
            It costs 1.5.           ; It costs 125.
            1.5 (net)               ; 1,5 net
            paid | shipped          ; paid | lost
            """)
    void proseIsOnlyLiteralAndTheReportNamesPattern(String text, String message) {
        assertThat(unmet(anyException().matching(text), new Boom(message)))
                .singleElement()
                .asString()
                .contains("pass a Pattern");
        assertMatches(anyException().matching(text), new Boom("so: " + text));
        assertMatches(anyException().matching(Pattern.compile(text)), new Boom(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            [Oo]rder 42             ; no order 42
            order[ _]id             ; order_id
            order[_ ]id             ; order id
            [a-z]                   ; x
            [^a]                    ; x
            [\\d]                   ; 7
            [a b]+                  ; b
            [aa]{2}                 ; aa
            \\[null]\\d             ; [null]7
            1.5\\d                  ; 1,50
            ^1.5                    ; 1,5
            (paid | sent )today     ; paid today
            a | b|c                 ; c
            order .. is 1.5         ; order 42 is 1,5
            """)
    void deliberateExpressionIsStillOne(String text, String message) {
        assertMatches(anyException().matching(text), new Boom(message));
    }

    @Test
    void proseThatMatchesNeitherWayGetsNoAdvice() {
        assertUnmet(anyException().matching("[id]"), new Boom("none"), "the message is not one matching \"[id]\"");
    }
}
