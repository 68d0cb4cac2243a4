package io.github.throwmatcher.internal.context;

import java.util.Locale;

/** The words of {@code throwmatcher.follow} and {@code throwmatcher.unfollow}. All but the log are followed by default. */
public enum Follow {
    THREADS,
    KAFKA,
    JMS,
    RABBIT,
    LOGS;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
