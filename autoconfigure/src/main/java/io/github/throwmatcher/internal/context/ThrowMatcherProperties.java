package io.github.throwmatcher.internal.context;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The properties, as they are written.
 *
 * @param enabled whether test contexts get the ThrowMatcher bean and its hooks
 * @param timeout how long an assertion waits, after its call, for results and background work
 * @param follow what to follow although it is off by default or left out: logs, threads, kafka, jms, rabbit
 * @param unfollow what to leave out: threads, kafka, jms, rabbit, or the name of a class whose work is not waited for
 * @param packages more packages that count as the application's code
 * @param lostExceptions what becomes of a background exception that no assertion has asked about: ignore, report or fail
 * @param unfinishedWork what becomes of a watched test whose work does not end: fail, or report
 * @param allow exceptions that are neither lost nor listed, each as Class or as Class:text
 * @param reportDirectory where the summary of a run is written, as JSON and as HTML
 * @param explainFailures whether a failed Spring test is told which exceptions were raised during it
 */
@ConfigurationProperties(ThrowMatcherProperties.PREFIX)
record ThrowMatcherProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("10s") Duration timeout,
        @DefaultValue List<String> follow,
        @DefaultValue List<String> unfollow,
        @DefaultValue List<String> packages,
        @DefaultValue("ignore") String lostExceptions,
        @DefaultValue("fail") String unfinishedWork,
        @DefaultValue List<String> allow,
        @Nullable String reportDirectory,
        @DefaultValue("true") boolean explainFailures) {

    static final String PREFIX = "throwmatcher";

    ThrowMatcherProperties {
        Assert.isTrue(
                timeout.compareTo(Duration.ZERO) > 0,
                () -> "'throwmatcher.timeout' must be positive, but was " + timeout);
    }

    /** The last words of the keys, as the manual spells them. */
    static List<String> keys() {
        return Arrays.stream(ThrowMatcherProperties.class.getRecordComponents())
                .map(component ->
                        component.getName().replaceAll("\\p{Lu}", "-$0").toLowerCase(Locale.ROOT))
                .toList();
    }

    Settings toSettings(@Nullable String timeoutAsWritten, List<String> morePackages) {
        return new Settings(
                enabled,
                timeout,
                timeoutAsWritten,
                Set.copyOf(parse(follow, word -> constant(Follow.values(), word, "follow"))),
                Unfollow.parse(unfollow),
                Stream.concat(packages.stream(), morePackages.stream()).toList(),
                constant(LostExceptions.values(), lostExceptions, "lost-exceptions"),
                Spelling.indexOfValue(PREFIX + ".unfinished-work", unfinishedWork, List.of("fail", "report")) == 0,
                parse(allow, Allowance::parse),
                StringUtils.hasText(reportDirectory) ? reportDirectory : null,
                explainFailures);
    }

    private static <T> List<T> parse(List<String> entries, Function<String, T> parser) {
        return entries.stream().filter(StringUtils::hasText).map(parser).toList();
    }

    private static <E extends Enum<E>> E constant(E[] known, String word, String key) {
        List<String> words = Arrays.stream(known)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return known[Spelling.indexOfValue(PREFIX + "." + key, word, words)];
    }
}
