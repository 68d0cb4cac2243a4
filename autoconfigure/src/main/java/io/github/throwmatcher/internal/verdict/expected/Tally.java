package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Throw;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several exceptions held against several rules.
 *
 * @param matches for each rule, the exception that it got, or null
 * @param taken the throws that rules have got
 * @param leftOver the exceptions that no rule got, and that would fail "nothing thrown"
 * @param outbid for a rule that got none, the rule that got an exception which would have fitted it
 */
public record Tally(
        List<@Nullable RuleResult> matches, List<Throw> taken, List<Raised> leftOver, Map<Integer, Integer> outbid) {

    /**
     * One exception that a rule may take.
     *
     * @param faces itself and, where a client threw it for an error status, the server's exception that it stands for
     */
    public record Candidate(Throw entry, List<Raised> faces, boolean mayMatch, boolean isRequired) {

        /** The one that says most. */
        public Raised shown() {
            return faces.get(faces.size() - 1);
        }

        /** One candidate for each member of a composite exception, or else this one. */
        Stream<Candidate> members() {
            List<Throwable> members = Wrappers.membersOf(shown().core());
            return members.isEmpty()
                    ? Stream.of(this)
                    : members.stream()
                            .map(member -> new Candidate(entry, List.of(shown().of(member)), mayMatch, isRequired));
        }

        @Nullable
        RuleResult matchOf(ThrowRule<?> rule) {
            for (Raised face : mayMatch ? faces : List.<Raised>of()) {
                RuleResult checked = RuleResult.ofWhole(face, rule, true);
                if (checked.matches()) {
                    return checked;
                }
            }
            return null;
        }
    }

    /** Pairs the members of a composite exception, unless a rule takes the whole. Throws {@link RunawayPatternException} if a pattern runs away. */
    public static Tally of(List<ThrowRule<?>> rules, List<Candidate> candidates) {
        List<Candidate> members =
                candidates.stream().flatMap(Candidate::members).toList();
        if (members.equals(candidates)) {
            return pair(rules, candidates);
        }
        Predicate<Candidate> fitsAsAWhole = each -> rules.stream().anyMatch(rule -> each.matchOf(rule) != null);
        Stream<Candidate> wholes =
                candidates.stream().flatMap(each -> fitsAsAWhole.test(each) ? Stream.of(each) : each.members());
        Tally withWholes = pair(rules, wholes.toList());
        return withWholes.isComplete() ? withWholes : pair(rules, members);
    }

    /** Asks each rule about each exception once. */
    private static Tally pair(List<ThrowRule<?>> rules, List<Candidate> candidates) {
        List<Map<Integer, RuleResult>> fits = new ArrayList<>();
        List<BitSet> fittingRules = new ArrayList<>();
        BitSet required = new BitSet();
        for (Candidate candidate : candidates) {
            Map<Integer, RuleResult> byRule = new HashMap<>();
            BitSet numbers = new BitSet();
            for (int rule = 0; rule < rules.size(); rule++) {
                RuleResult match = candidate.matchOf(rules.get(rule));
                if (match != null) {
                    byRule.put(rule, match);
                    numbers.set(rule);
                }
            }
            required.set(fits.size(), candidate.isRequired());
            fits.add(byRule);
            fittingRules.add(numbers);
        }
        Pairing pairing = new Pairing(rules.size(), fittingRules, required);
        Tally tally = new Tally(
                new ArrayList<>(Collections.nCopies(rules.size(), null)),
                new ArrayList<>(),
                new ArrayList<>(),
                new HashMap<>());
        for (int exception = 0; exception < candidates.size(); exception++) {
            int rule = pairing.ruleOf(exception);
            if (rule != Pairing.NONE) {
                tally.matches.set(rule, fits.get(exception).get(rule));
                tally.taken.add(candidates.get(exception).entry());
                fittingRules.get(exception).stream()
                        .filter(other -> pairing.exceptionOf(other) == Pairing.NONE)
                        .forEach(other -> tally.outbid.putIfAbsent(other, rule));
            } else if (required.get(exception)) {
                tally.leftOver.add(candidates.get(exception).shown());
            }
        }
        return tally;
    }

    public boolean isComplete() {
        return leftOver.isEmpty() && !matches.contains(null);
    }
}
