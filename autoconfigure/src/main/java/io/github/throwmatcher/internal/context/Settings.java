package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.ApplicationCode;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one context, or a test with no context, has been configured to do.
 *
 * @param timeoutAsWritten the value of {@code throwmatcher.timeout}, if that is set
 * @param packages the application's packages, for classes that come in a jar
 * @param failsOnUnfinished whether a test under {@code fail} also fails for work that does not end
 * @param reportDirectory where the summary of the run is written, if anywhere
 */
public record Settings(
        boolean enabled,
        Duration timeout,
        @Nullable String timeoutAsWritten,
        Set<Follow> follow,
        Unfollow unfollow,
        List<String> packages,
        LostExceptions lostExceptions,
        boolean failsOnUnfinished,
        List<Allowance> allowed,
        @Nullable String reportDirectory,
        boolean explainsFailures) {

    public static final Settings DEFAULT = new Settings(
            true,
            Duration.ofSeconds(10),
            null,
            Set.of(),
            Unfollow.NOTHING,
            List.of(),
            LostExceptions.IGNORE,
            true,
            List.of(),
            null,
            true);

    /** Whether the source is followed, by default or because {@code throwmatcher.follow} asks for it. */
    public boolean follows(Follow source) {
        return asksFor(source) || (source != Follow.LOGS && !unfollow.sources().contains(source));
    }

    /** Whether {@code throwmatcher.follow} names the source. That allows hooks which a test could notice. */
    public boolean asksFor(Follow source) {
        return follow.contains(source);
    }

    /** The application's code, which includes the code that these test classes are about. */
    public ApplicationCode applicationCode(Class<?>... tests) {
        return ApplicationCode.of(packages, unfollow.classes(), tests);
    }

    /** Whether the run ends with a summary. */
    public boolean asksForSummary() {
        return enabled && (lostExceptions != LostExceptions.IGNORE || reportDirectory != null);
    }
}
