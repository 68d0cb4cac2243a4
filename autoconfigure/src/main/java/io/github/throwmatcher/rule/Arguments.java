package io.github.throwmatcher.rule;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Refuses misuse while a rule is built, which is before any call runs. */
final class Arguments {

    private Arguments() {}

    static <V> V present(@Nullable V value, String name) {
        Assert.notNull(value, () -> "'" + name + "' must not be null");
        return value;
    }

    static String searchText(@Nullable String text) {
        String present = present(text, "text");
        Assert.hasLength(present, "'text' must not be empty: every message contains the empty string");
        return present;
    }

    static String path(@Nullable String path) {
        String present = present(path, "path");
        if (("." + present + ".").contains("..")) {
            throw new IllegalArgumentException("'path' must be names joined by dots, but was " + Words.value(path));
        }
        return present;
    }
}
