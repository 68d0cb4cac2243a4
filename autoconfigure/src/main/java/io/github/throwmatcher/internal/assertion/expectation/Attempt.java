package io.github.throwmatcher.internal.assertion.expectation;

import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One exception held against the rule.
 *
 * @param subject the exception without its wrappers, or the wrapper that the rule asked for by name
 * @param refused why a broad rule does not match after all
 */
public record Attempt(
        Raised raised,
        Throwable subject,
        List<String> unmet,
        @Nullable NonAnswer refused) {

    /** A getter would be public API for ever. */
    private static final PrivateField SPECIFIC_PART = PrivateField.of(ThrowRule.class, "specificPart");

    /** Throws {@link IllegalStateException} if a pattern runs away. */
    public static Attempt of(Raised raised, Expectation expectation) {
        ThrowRule<?> rule = expectation.rule();
        if (rule == null) {
            return unchecked(raised);
        }
        List<Throwable> layers = Wrappers.layers(raised.exception());
        Throwable core = layers.remove(layers.size() - 1);
        for (Throwable wrapper : layers) {
            if (matchesByName(rule, wrapper, wrapper.getClass())) {
                return new Attempt(raised, wrapper, List.of(), null);
            }
        }
        List<String> unmet = rule.unmetBy(core);
        NonAnswer refused = unmet.isEmpty() && expectation.wanted() ? refusal(rule, core, raised.origin()) : null;
        return new Attempt(raised, core, refused == null ? unmet : List.of(refused.unmet()), refused);
    }

    public static Attempt unchecked(Raised raised) {
        return new Attempt(raised, Wrappers.core(raised.exception()), List.of(), null);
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

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable NonAnswer refusal(ThrowRule<?> rule, Throwable exception, Origin origin) {
        ThrowRule<?> specific = (ThrowRule<?>) SPECIFIC_PART.get(rule);
        NonAnswer kind = specific == rule ? null : NonAnswer.of(exception, origin);
        return kind == null || (specific != null && specific.unmetBy(exception).isEmpty()) ? null : kind;
    }
}
