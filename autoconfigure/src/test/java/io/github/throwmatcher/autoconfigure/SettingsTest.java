package io.github.throwmatcher.autoconfigure;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import reactor.core.publisher.Mono;

class SettingsTest {

    private final ApplicationContextRunner contexts = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class));

    @AfterEach
    void clearSystemProperties() {
        List.of("throwmatcher.timeout", "throwmatcher.timeot").forEach(System::clearProperty);
    }

    @ParameterizedTest
    @CsvSource({
        "lost-exception=fail, throwmatcher.lost-exceptions",
        "lost=fail, throwmatcher.lost-exceptions",
        "folow[0]=threads, throwmatcher.follow",
        "time-out.seconds=1, throwmatcher.timeout",
        "follow=thread, threads",
        "lost-exceptions=fial, fail",
        "enabled=ture, true"
    })
    void anUnknownKeyOrValueNamesTheNearestRightOne(String property, String nearest) {
        contexts.withPropertyValues("throwmatcher." + property)
                .run(context -> assertThat(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()))
                        .hasMessageContaining("did you mean '" + nearest + "'?"));
    }

    @ParameterizedTest
    @CsvSource({"on, true", "YES, true", "1, true", "off, false", "no, false", "0, false", "False, false"})
    void enabledBindsAsAnyBoolean(String value, boolean enabled) {
        contexts.withPropertyValues("throwmatcher.enabled=" + value)
                .run(context -> assertThat(context.containsBean("throwMatcher")).isEqualTo(enabled));
    }

    @Test
    void everySpellingThatSpringBindsIsKnown() {
        contexts.withPropertyValues(
                        "throwmatcher.lostExceptions=report", "throwmatcher.packages[0]=a", "throwmatcher.version=1.0")
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addLast(new SystemEnvironmentPropertySource(
                                "test-systemEnvironment",
                                Map.of("THROWMATCHER_LOST_EXCEPTIONS", "fail", "THROWMATCHER_FOLLOW_0", "jms"))))
                .run(context -> assertThat(ContextHooks.in(context).settings())
                        .extracting(Settings::lostExceptions, Settings::follow, Settings::packages)
                        .containsExactly(LostExceptions.REPORT, Set.of(Follow.JMS), List.of("a")));
    }

    @Test
    void aTimeoutExplainsItself() {
        contexts.withPropertyValues("throwmatcher.timeout=5")
                .run(context -> failureOf(
                                () -> context.getBean(ThrowMatcher.class).catchAndMatch(Mono::never))
                        .hasText("""
                        Timed out after 0.005s
                          expected : any exception
                          waiting  : the returned Mono, which has not ended
                          timeout  : set by throwmatcher.timeout=5, which without a unit is milliseconds
                          fix      : if it is only slow, wait longer with within(..) or throwmatcher.timeout
                                     if it is not meant to end, return only its start, as with take(..)
                        """));
    }

    @Test
    void aSystemPropertyReachesACreatedMatcherAndATypoInOneIsRefused() {
        ThrowMatcher created = ThrowMatcher.create();

        System.setProperty("throwmatcher.timeout", "20ms");
        failureOf(() -> created.catchAndMatch(Mono::never))
                .hasHeadline("Timed out after 0.02s")
                .hasFact("timeout", "throwmatcher.timeout=20ms");

        System.setProperty("throwmatcher.timeot", "1s");
        assertThatThrownBy(() -> created.assertNothingThrown(() -> {}))
                .hasMessageContaining("did you mean 'throwmatcher.timeout'?");
    }
}
