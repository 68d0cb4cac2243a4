package io.github.throwmatcher.rule;

import java.util.List;

/** Searches {@code toString()}, as node:assert does with a regular expression. */
record ToStringCheck(Search search) implements Check<Throwable> {

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        String text;
        try {
            text = exception.toString();
        } catch (Throwable failure) {
            unmet.add("toString() threw " + Words.value(failure));
            return;
        }
        if (text == null || !search.succeedsIn(text)) {
            unmet.add("toString() is " + Words.value(text) + ", not " + search.describe());
        }
    }

    @Override
    public String describe() {
        return "toString() " + search.describe();
    }
}
