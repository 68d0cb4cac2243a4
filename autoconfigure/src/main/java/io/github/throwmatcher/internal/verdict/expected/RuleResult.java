package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.support.Envelopes;
import io.github.throwmatcher.internal.support.RuleFacts;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One exception held against the rule.
 *
 * @param subject the exception without its wrappers, or the wrapper, cause or member that the rule has matched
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

    /** A rule may match Reactor's composite exception, or any one of its members. */
    public static RuleResult of(Raised raised, ThrowRule<?> rule, boolean wanted) {
        RuleResult whole = ofWhole(raised, rule, wanted);
        for (Throwable member : whole.matches() ? List.<Throwable>of() : Wrappers.membersOf(raised.core())) {
            RuleResult ofMember = check(raised, member, rule, wanted);
            if (ofMember.matches()) {
                return ofMember;
            }
        }
        return whole;
    }

    static RuleResult ofWhole(Raised raised, ThrowRule<?> rule, boolean wanted) {
        for (Throwable wrapper : Wrappers.around(raised.exception())) {
            if (matchesByName(rule, wrapper, wrapper.getClass())) {
                return new RuleResult(raised, wrapper, List.of(), null);
            }
        }
        Throwable envelope = raised.origin() == Origin.BACKGROUND ? null : Envelopes.outermostIn(raised.exception());
        if (envelope == null) {
            return check(raised, raised.core(), rule, wanted);
        }
        // The sender has got the envelope, so a rule may be about that as well as about its content.
        RuleResult asThrown = check(raised, envelope, rule, wanted);
        return asThrown.matches() ? asThrown : check(raised, Envelopes.contentOf(envelope), rule, wanted);
    }

    /** Where a match is wanted, a broad rule does not match a wait that was given up. */
    private static RuleResult check(Raised raised, Throwable core, ThrowRule<?> rule, boolean wanted) {
        List<String> unmet = new ArrayList<>(0);
        Throwable match = RuleFacts.Access.of(rule).matchIn(core, unmet);
        if (match == null) {
            return new RuleResult(raised, core, unmet, null);
        }
        AbortedWait refused = wanted ? AbortedWait.refusing(rule, core, match, raised.origin()) : null;
        return refused == null
                ? new RuleResult(raised, match, List.of(), null)
                : new RuleResult(raised, core, List.of(refused.unmet()), refused);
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
}
