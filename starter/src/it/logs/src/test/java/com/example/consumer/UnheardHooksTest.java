package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

/** Each test is for another set-up of the log, and invoker.properties picks it. */
@SpringBootTest
class UnheardHooksTest {

    private static final Logger LOG = LoggerFactory.getLogger("importer");

    @Test
    void aLogThatCannotBeHeardFailsOnlyTheAssertionsThatAskForIt(@Autowired ThrowMatcher matcher) {
        assertThatThrownBy(() -> matcher.includingLogged().assertNothingThrown(() -> {}))
                .hasMessageContainingAll("the log cannot be heard", "SimpleLoggerFactory", "Logback or Log4j 2");
        matcher.includingLogged().catchAndMatch(Application::refuse, Application.Refused.class);
        matcher.assertNothingThrown(() -> {});
    }

    @Test
    void asynchronousLoggersAreNoSilence(@Autowired ThrowMatcher matcher) {
        assertThatThrownBy(() -> matcher.includingLogged().assertNothingThrown(() -> {}))
                .hasMessageContainingAll("Log4j's loggers are all asynchronous", "log4j2.contextSelector");
        matcher.includingLogged().catchAndMatch(() -> LOG.error("Skipped", new Application.Refused("row 3")), "row 3");
        matcher.assertNothingThrown(() -> {});
    }

    @Test
    void aFluentCallThatLogbackDoesNotShowIsNoSilence(@Autowired ThrowMatcher matcher) {
        Call fluent =
                () -> LOG.atError().setCause(new Application.Refused("row 3")).log("Skipped");

        assertThatThrownBy(() -> matcher.includingLogged().assertNothingThrown(fluent))
                .hasMessageContainingAll("what importer logs through atError()", "Logback 1.5.21");
        matcher.includingLogged().assertNothingThrown(() -> LOG.error("No exception"));
        matcher.includingLogged().assertNothingThrown(LOG::isErrorEnabled);
        matcher.includingLogged().catchAndMatch(() -> LOG.error("Skipped", new Application.Refused("row 3")), "row 3");
    }
}
