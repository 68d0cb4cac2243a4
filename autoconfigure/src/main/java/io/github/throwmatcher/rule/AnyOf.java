package io.github.throwmatcher.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A start that lets any one of several rules match. */
record AnyOf(List<ThrowRule<?>> rules) implements Start {

    @Override
    public boolean admits(Throwable exception, List<String> unmet) {
        List<List<String>> misses = new ArrayList<>();
        for (ThrowRule<?> rule : rules) {
            List<String> missed = rule.unmetBy(exception);
            if (missed.isEmpty()) {
                return true;
            }
            misses.add(missed);
        }
        for (int i = 0; i < misses.size(); i++) {
            for (String miss : misses.get(i)) {
                unmet.add("for (" + rules.get(i) + "): " + miss);
            }
        }
        return false;
    }

    @Override
    public @Nullable Start narrowedTo(Class<? extends Throwable> type) {
        List<ThrowRule<?>> narrowed = new ArrayList<>();
        rules.forEach(rule -> rule.narrowedTo(type).ifPresent(narrowed::add));
        return narrowed.isEmpty() ? null : new AnyOf(narrowed);
    }

    @Override
    public boolean singlesOut(Throwable exception) {
        return rules.stream().anyMatch(rule -> rule.unmetBy(exception).isEmpty() && rule.singlesOut(exception));
    }

    @Override
    public String describe() {
        return rules.stream().map(ThrowRule::toString).collect(Collectors.joining(") or (", "(", ")"));
    }
}
