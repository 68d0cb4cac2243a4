package io.github.throwmatcher.internal.context.settings;

import java.util.Locale;

/** What is followed only on request, since waiting for it or counting it could fail a test that passes without. */
public enum Follow {
    THREADS,
    KAFKA,
    JMS,
    RABBIT,
    LOGS;

    /** The property that turns this on. */
    public String property() {
        return "throwmatcher.follow=" + name().toLowerCase(Locale.ROOT);
    }
}
