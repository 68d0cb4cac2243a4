package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.ByName;
import java.util.Objects;
import org.springframework.core.SpringVersion;

/** Knows whether Spring is new enough. On an older one no hook is installed, and assertions say what they need. */
public final class SupportedVersions {

    /** A class that came with Spring Framework 6.2. The version in the manifest is lost when jars are merged. */
    private static final boolean NEW_ENOUGH =
            ByName.isPresent("org.springframework.util.PlaceholderResolutionException");

    private SupportedVersions() {}

    public static boolean areMet() {
        return NEW_ENOUGH;
    }

    public static void check() {
        if (!NEW_ENOUGH) {
            throw new IllegalStateException(shortfall());
        }
    }

    public static String shortfall() {
        return "ThrowMatcher needs Spring Boot 3.4 or later, with Spring Framework 6.2 or later, but the tests run on Spring Framework "
                + Objects.requireNonNullElse(SpringVersion.getVersion(), "6.1 or earlier");
    }
}
