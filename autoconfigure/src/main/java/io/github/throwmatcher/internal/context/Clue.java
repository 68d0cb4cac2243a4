package io.github.throwmatcher.internal.context;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something about a context that may explain a failure. It is looked for only when an assertion has failed. */
public record Clue(Kind kind, Supplier<@Nullable String> finding) {

    public enum Kind {
        /** Why work has not run yet. */
        PENDING,
        /** Why work ran on the caller's thread. */
        INLINE
    }
}
