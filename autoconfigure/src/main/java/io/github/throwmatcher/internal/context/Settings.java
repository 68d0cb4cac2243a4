package io.github.throwmatcher.internal.context;

import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * What one context has been configured to do.
 *
 * @param packages the application's packages, for classes that come in a jar
 */
public record Settings(Duration timeout, Set<Follow> follow, List<String> packages, LostExceptions lostExceptions) {

    /** With no context, only a system property can name the application's packages. */
    public static final Settings DEFAULT = new Settings(
            Duration.ofSeconds(10),
            Set.of(),
            List.of(System.getProperty("throwmatcher.packages", "")
                    .replace(" ", "")
                    .split(",", -1)),
            LostExceptions.IGNORE);

    public boolean follows(Follow kind) {
        return follow.contains(kind);
    }
}
