package io.github.throwmatcher.internal.context.settings;

import java.util.Locale;

/** The kinds of work that are followed only on request, since waiting for them could fail a test that passes today. */
public enum Follow {
    THREADS,
    KAFKA,
    JMS;

    /** The property that turns this on. */
    public String property() {
        return "throwmatcher.follow=" + name().toLowerCase(Locale.ROOT);
    }
}
