package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class UnheardHooksTest {

    @Test
    void aLogThatCannotBeHeardFailsOnlyTheAssertionsThatAskForIt(@Autowired ThrowMatcher matcher) {
        assertThatThrownBy(() -> matcher.includingLogged().assertNothingThrown(() -> {}))
                .hasMessageContainingAll("the log cannot be heard", "SimpleLoggerFactory", "Logback or Log4j 2");
        matcher.includingLogged().catchAndMatch(Application::refuse, Application.Refused.class);
        matcher.assertNothingThrown(() -> {});
    }
}
