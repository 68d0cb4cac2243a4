package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.ByName;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares what lies at a dotted path. A step may also be a key of a map, or an index of a list or an array. */
record PropertyCheck(String path, @Nullable Object expected) implements Check<Throwable> {

    PropertyCheck {
        if (expected instanceof Pattern pattern) {
            expected = Search.Regex.of(pattern);
        }
    }

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        Object actual = exception;
        String walked = "";
        for (String name : path.split("\\.", -1)) {
            if (actual == null) {
                unmet.add(walked + " is null, so there is no " + path);
                return;
            }
            walked = walked.isEmpty() ? name : walked + "." + name;
            try {
                Property property = Property.named(name, actual);
                if (property == null) {
                    unmet.add("there is no property " + walked + "; known: " + Property.namesIn(actual));
                    return;
                }
                actual = property.read();
            } catch (Throwable failure) {
                unmet.add("reading " + walked + " threw " + Words.value(failure));
                return;
            }
        }
        if (expected != null && isCondition(expected)) {
            applyCondition(expected, actual, unmet);
        } else if (!(expected instanceof Search search)) {
            unmet.addAll(DeepComparison.differences(path, actual, expected));
        } else if (!(actual instanceof CharSequence text) || !search.succeedsIn(text.toString())) {
            unmet.add(path + " is " + Words.value(actual) + ", not a text " + search.describe());
        }
    }

    @Override
    public String describe() {
        return path + " "
                + (expected instanceof Search search
                        ? search.describe()
                        : (isCondition(expected) ? "is " : "= ") + Words.value(expected));
    }

    private static boolean isCondition(@Nullable Object value) {
        return value != null && ByName.isA(value, "org.hamcrest.Matcher", "org.assertj.core.api.Condition");
    }

    private void applyCondition(Object condition, @Nullable Object actual, List<String> unmet) {
        try {
            if (!Boolean.TRUE.equals(ByName.callWith(condition, "matches", new Object[] {actual}))) {
                unmet.add(path + " is " + Words.value(actual) + ", not " + Words.value(condition));
            }
        } catch (RuntimeException | AssertionError failure) {
            unmet.add("for " + path + ", " + Words.value(condition) + " threw " + Words.value(failure));
        }
    }
}
