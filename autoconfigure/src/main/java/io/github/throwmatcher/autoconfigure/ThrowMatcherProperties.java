package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.assertion.expectation.Terms;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * The settings.
 *
 * @param enabled whether test contexts get the ThrowMatcher bean and its hooks
 * @param timeout how long an assertion waits, after its call, for results and background work
 */
@ConfigurationProperties("throwmatcher")
record ThrowMatcherProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("10s") Duration timeout) {

    ThrowMatcherProperties {
        Terms.positive(timeout, "throwmatcher.timeout");
    }

    /** {@code @EnableConfigurationProperties} would start binding the application's beans in a plain Spring test. */
    static ThrowMatcherProperties in(Environment environment) {
        return Binder.get(environment).bindOrCreate("throwmatcher", ThrowMatcherProperties.class);
    }
}
