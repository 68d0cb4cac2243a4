package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.expectation.Terms;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The settings.
 *
 * @param enabled whether test contexts get the ThrowMatcher bean and its hooks
 * @param timeout how long an assertion waits, after its call, for results and background work
 * @param follow further kinds of work to wait for: threads, kafka, jms
 * @param packages more packages that count as the application's code when threads are followed
 * @param lostExceptions what becomes of a background exception that no assertion has asked about: ignore, report or fail
 */
@ConfigurationProperties("throwmatcher")
record ThrowMatcherProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("10s") Duration timeout,
        @DefaultValue List<String> follow,
        @DefaultValue List<String> packages,
        @DefaultValue("ignore") String lostExceptions) {

    ThrowMatcherProperties {
        Terms.positive(timeout, "throwmatcher.timeout");
    }

    /** {@code @EnableConfigurationProperties} would start binding the application's beans in a plain Spring test. */
    static Settings in(ConfigurableApplicationContext context) {
        ThrowMatcherProperties properties =
                Binder.get(context.getEnvironment()).bindOrCreate("throwmatcher", ThrowMatcherProperties.class);
        List<String> packages = new ArrayList<>(properties.packages());
        if (AutoConfigurationPackages.has(context.getBeanFactory())) {
            packages.addAll(AutoConfigurationPackages.get(context.getBeanFactory()));
        }
        Set<Follow> follow = properties.follow().stream()
                .filter(StringUtils::hasText)
                .map(word -> constant(Follow.values(), word, "throwmatcher.follow"))
                .collect(Collectors.toSet());
        LostExceptions lost =
                constant(LostExceptions.values(), properties.lostExceptions(), "throwmatcher.lost-exceptions");
        return new Settings(properties.timeout(), follow, packages, lost);
    }

    private static <E extends Enum<E>> E constant(E[] known, String word, String property) {
        List<String> words = Arrays.stream(known)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = words.indexOf(word.strip().toLowerCase(Locale.ROOT));
        Assert.isTrue(
                index >= 0,
                () -> "'%s' has '%s', but knows only %s".formatted(property, word, String.join(", ", words)));
        return known[index];
    }
}
