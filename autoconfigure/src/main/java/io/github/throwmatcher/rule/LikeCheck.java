package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.Originals;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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
        Check.reading("reading its properties", () -> State.of(exception), unmet, actual -> {
            List<String> differences = differences(actual);
            if (!differences.isEmpty()
                    && !(restoreOriginals(actual) && differences(actual).isEmpty())) {
                unmet.addAll(differences);
            }
        });
    }

    private List<String> differences(Map<String, @Nullable Object> actual) {
        Set<String> names = new TreeSet<>(expected.keySet());
        names.addAll(actual.keySet());
        return names.stream()
                .flatMap(name -> DeepComparison.differences(name, actual.get(name), expected.get(name)).stream())
                .toList();
    }

    /** Spring fills in an exception's problem detail while it renders it, and some messages quote that detail. */
    private static boolean restoreOriginals(Map<String, @Nullable Object> state) {
        boolean restored = false;
        for (String name : List.copyOf(state.keySet())) {
            Object now = state.get(name);
            Object original = now == null ? null : Originals.of(now);
            if (now != null && original != null) {
                state.put(name, original);
                if (state.get("message") instanceof String message) {
                    state.put("message", message.replace(now.toString(), original.toString()));
                }
                restored = true;
            }
        }
        return restored;
    }

    @Override
    public String describe() {
        return "like " + Words.value(expected);
    }
}
