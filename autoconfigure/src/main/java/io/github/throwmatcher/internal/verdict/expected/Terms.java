package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.rule.Origin;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** What {@code within}, {@code as}, {@code from}, {@code onAnyThread} and {@code includingLogged} have set; null where they have not. */
public record Terms(
        @Nullable Duration timeout,
        @Nullable String description,
        @Nullable Set<Origin> origins,
        boolean anyThread,
        boolean logged) {

    public static final Terms DEFAULT = new Terms(null, null, null, false, false);

    public Terms within(Duration limit) {
        Assert.notNull(limit, "'timeout' must not be null");
        Assert.isTrue(limit.compareTo(Duration.ZERO) > 0, () -> "'timeout' must be positive, but was " + limit);
        return new Terms(limit, description, origins, anyThread, logged);
    }

    public Terms as(String text) {
        Assert.notNull(text, "'description' must not be null");
        return new Terms(timeout, text, origins, anyThread, logged);
    }

    public Terms from(Origin origin, Origin... more) {
        Assert.notNull(origin, "'origin' must not be null");
        Assert.notNull(more, "'more' must not be null");
        Assert.noNullElements(more, "'more' must not contain null");
        return new Terms(timeout, description, EnumSet.of(origin, more), anyThread, logged);
    }

    public Terms onAnyThread() {
        return new Terms(timeout, description, origins, true, logged);
    }

    public Terms includingLogged() {
        return new Terms(timeout, description, origins, anyThread, true);
    }

    public boolean allows(Origin origin) {
        return origins == null || origins.contains(origin);
    }

    /** The application may have recovered from what went into a future, so that counts only on request. */
    public boolean futuresCount() {
        return origins != null && origins.contains(Origin.BACKGROUND);
    }
}
