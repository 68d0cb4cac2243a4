package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@SpringBootTest
class LogHooksTest {

    private static final Logger LOG = LoggerFactory.getLogger("importer");

    @Autowired
    ThrowMatcher matcher;

    static Stream<Consumer<Throwable>> errors() {
        return Stream.of(
                exception -> LOG.error("Skipped", exception),
                exception -> LOG.error("Skipped {} of {}", 1, 2, exception),
                exception -> LOG.atError().setCause(exception).log("Skipped"),
                exception -> LogFactory.getLog("importer").error("Skipped", exception),
                exception -> java.util.logging.Logger.getLogger("importer")
                        .log(java.util.logging.Level.SEVERE, "Skipped", exception),
                exception -> org.apache.logging.log4j.LogManager.getLogger("importer")
                        .catching(exception));
    }

    @ParameterizedTest
    @MethodSource("errors")
    void everyWayToLogAnErrorCountsOnce(Consumer<Throwable> log, @Autowired Application.Jobs jobs) {
        Runnable skipping = () -> jobs.run(() -> log.accept(new Application.Refused("row 3")));

        matcher.includingLogged().catchAndMatch(skipping::run, Application.Refused.class, "row 3");
        assertThatThrownBy(() -> matcher.includingLogged().catchAndMatch(skipping::run, "row 4"))
                .hasMessageStartingWith("A different")
                .hasMessageNotContaining("also");
        assertThatThrownBy(() -> matcher.includingLogged().assertNothingThrown(skipping::run))
                .hasMessageContaining("the logger importer");
        matcher.assertNothingThrown(skipping::run);
    }

    @Test
    void aWarningMayMatchAndFailsNothing() {
        matcher.includingLogged().catchAndMatch(() -> LOG.warn("Again", new Application.Refused("busy")), "busy");
        matcher.includingLogged().assertNothingThrown(() -> LOG.warn("Again", new Application.Refused("busy")));
    }

    @Test
    void theLogIsStillHeardAfterBootHasResetIt(@Autowired LoggingSystem logging) {
        Runnable reset = () -> {
            logging.cleanUp();
            new SpringApplicationBuilder(Application.class).run();
        };

        matcher.includingLogged().assertNothingThrown(reset::run);
        matcher.includingLogged()
                .catchAndMatch(
                        () -> {
                            reset.run();
                            LOG.error("Skipped", new Application.Refused("after the reset"));
                        },
                        "after the reset");
    }

    @Test
    void aLoggerThatIsOffIsNoSilence(@Autowired LoggingSystem logging) {
        logging.setLogLevel("muted", LogLevel.OFF);
        Logger muted = LoggerFactory.getLogger("muted");

        matcher.includingLogged()
                .catchAndMatch(() -> muted.error("Skipped", new Application.Refused("unguarded")), "unguarded");
        assertThatThrownBy(() -> matcher.includingLogged()
                        .assertNothingThrown(() -> muted.atError()
                                .setCause(new Application.Refused("guarded"))
                                .log()))
                .hasMessageFindingMatch("guarded|the logger muted is turned off");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void theLogIsUnchanged(CapturedOutput output) {
        Throwable exception = new Application.Refused("written");
        Runnable logging = () -> {
            LOG.debug("Below the level", exception);
            errors().forEach(log -> log.accept(exception));
        };
        logging.run();
        String without = output.getOut();
        matcher.includingLogged().catchAndMatch(logging::run, "written");
        String with = output.getOut().substring(without.length());

        assertThat(withoutTimes(with)).contains("ERROR", "Refused: written").isEqualTo(withoutTimes(without));
    }

    private static String withoutTimes(String log) {
        return log.replaceAll("(?m)^\\d{4}-\\S+", "");
    }
}
