package io.github.throwmatcher.rule;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A start that lets any one of several rules match. */
record AnyOf(List<ThrowRule<?>> rules) implements Start {

    @Override
    public @Nullable Throwable find(
            Throwable exception, BiConsumer<Throwable, List<String>> steps, List<String> unmet) {
        List<List<String>> misses = new ArrayList<>();
        Set<String> ofLaterSteps = new LinkedHashSet<>();
        BiConsumer<Throwable, List<String>> noting = (candidate, missed) -> {
            steps.accept(candidate, missed);
            ofLaterSteps.addAll(missed);
        };
        for (ThrowRule<?> rule : rules) {
            List<String> missed = new ArrayList<>();
            Throwable match = rule.find(exception, noting, missed);
            if (match != null) {
                return match;
            }
            misses.add(missed);
        }
        unmet.addAll(ofLaterSteps);
        for (int i = 0; ofLaterSteps.isEmpty() && i < misses.size(); i++) {
            for (String miss : misses.get(i)) {
                unmet.add("for (" + rules.get(i) + "): " + miss);
            }
        }
        return null;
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
