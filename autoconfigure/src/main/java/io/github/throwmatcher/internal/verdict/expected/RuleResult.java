package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.support.Envelopes;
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
public record RuleResult(
        Raised raised,
        Throwable subject,
        List<String> unmet,
        @Nullable AbortedWait refused) {

    /** Throws {@link RunawayPatternException} if a pattern runs away. */
    public static RuleResult of(Raised raised, Expectation expectation) {
        ThrowRule<?> rule = expectation.rule();
        return rule == null ? unchecked(raised) : of(raised, rule, expectation.wanted());
    }

    /** Where a match is wanted, a broad rule does not match a wait that was given up. */
    public static RuleResult of(Raised raised, ThrowRule<?> rule, boolean wanted) {

        for (Throwable wrapper : Wrappers.around(raised.exception())) {
            if (matchesByName(rule, wrapper, wrapper.getClass())) {
                return new RuleResult(raised, wrapper, List.of(), null);
            }
        }
        Throwable core = raised.core();
        Throwable envelope = raised.origin() == Origin.BACKGROUND ? null : Envelopes.outermostIn(raised.exception());
        if (envelope == null) {
            return check(raised, core, rule, wanted);
        }
        // The sender has got the envelope, so a rule may be about that as well as about its content.
        RuleResult asThrown = check(raised, envelope, rule, wanted);
        return asThrown.matches() ? asThrown : check(raised, Envelopes.contentOf(envelope), rule, wanted);
    }

    private static RuleResult check(Raised raised, Throwable core, ThrowRule<?> rule, boolean wanted) {
        List<String> unmet = rule.unmetBy(core);
        AbortedWait refused = unmet.isEmpty() && wanted ? refusal(rule, core, raised.origin()) : null;
        return new RuleResult(raised, core, refused == null ? unmet : List.of(refused.unmet()), refused);
    }

    public static RuleResult unchecked(Raised raised) {
        return new RuleResult(raised, raised.core(), List.of(), null);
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

    private static @Nullable AbortedWait refusal(ThrowRule<?> rule, Throwable exception, Origin origin) {
        AbortedWait kind = AbortedWait.of(exception, origin);
        return kind == null || kind.isAskedFor(rule, exception) ? null : kind;
    }
}
