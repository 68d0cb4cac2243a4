package io.github.throwmatcher.internal.assertion.expectation;

import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One exception held against the rule.
 *
 * @param subject the exception without its wrappers, or the wrapper that the rule asked for by name
 */
public record Attempt(Raised raised, Throwable subject, List<String> unmet) {

    /** @throws IllegalStateException if a pattern runs away */
    public static Attempt of(Raised raised, @Nullable ThrowRule<?> rule) {
        List<Throwable> layers = Wrappers.layers(raised.exception());
        Throwable core = layers.remove(layers.size() - 1);
        if (rule == null) {
            return new Attempt(raised, core, List.of());
        }
        for (Throwable wrapper : layers) {
            if (matchesByName(rule, wrapper, wrapper.getClass())) {
                return new Attempt(raised, wrapper, List.of());
            }
        }
        return new Attempt(raised, core, rule.unmetBy(core));
    }

    /** Whether a part of the rule that names this type, and no broader one, matches. */
    public static boolean matchesByName(ThrowRule<?> rule, Throwable exception, Class<? extends Throwable> type) {
        return rule.narrowedTo(type)
                .filter(named -> named.unmetBy(exception).isEmpty())
                .isPresent();
    }

    public boolean matches() {
        return unmet.isEmpty();
    }
}
