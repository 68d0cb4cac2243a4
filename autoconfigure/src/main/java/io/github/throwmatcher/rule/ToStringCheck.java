package io.github.throwmatcher.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches {@code toString()}, as node:assert does with a regular expression. */
record ToStringCheck(Search search) implements Check<Throwable> {

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        Check.<@Nullable String>reading("toString()", exception::toString, unmet, text -> {
            if (text == null || !search.succeedsIn(text)) {
                unmet.add("toString() is " + Words.value(text) + ", not " + search.describe());
            }
        });
    }

    @Override
    public String describe() {
        return "toString() " + search.describe();
    }
}
