package io.github.throwmatcher.rule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares with the state that an example had when the rule was built. */
record LikeCheck(Map<String, @Nullable Object> expected) implements Check<Throwable> {

    static LikeCheck of(Throwable example) {
        try {
            return new LikeCheck(State.of(example));
        } catch (RuntimeException failure) {
            throw new IllegalArgumentException("'example' cannot be read: " + Words.value(failure), failure);
        }
    }

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        Map<String, @Nullable Object> actual;
        try {
            actual = State.of(exception);
        } catch (Throwable failure) {
            unmet.add("reading its properties threw " + Words.value(failure));
            return;
        }
        expected.forEach((name, value) -> unmet.addAll(DeepComparison.differences(name, actual.get(name), value)));
    }

    @Override
    public String describe() {
        return "like " + Words.value(expected);
    }
}
