package io.github.throwmatcher.internal.verdict.expected;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pairs rules with exceptions, each at most once. Giving each rule the first exception that fits would not do, since a
 * broad rule could take the only one that a narrow rule fits. So a pair is undone whenever that makes room for one more.
 */
final class Pairing {

    static final int NONE = -1;

    private final int[] exceptionOfRule;
    private final int[] ruleOfException;

    /**
     * Finds as many pairs as there can be, and among those leaves as few required exceptions over as it can.
     *
     * @param fittingRules for each exception, the numbers of the rules that it matches
     * @param required the exceptions that must not be left over
     */
    public Pairing(int rules, List<BitSet> fittingRules, BitSet required) {
        this.exceptionOfRule = new int[rules];
        this.ruleOfException = new int[fittingRules.size()];
        Arrays.fill(exceptionOfRule, NONE);
        Arrays.fill(ruleOfException, NONE);
        // An exception that has a rule may be moved to another, but never loses it. So the required ones go first.
        IntStream.concat(
                        required.stream(),
                        IntStream.range(0, fittingRules.size()).filter(each -> !required.get(each)))
                .forEach(exception -> findRuleFor(exception, fittingRules));
    }

    int exceptionOf(int rule) {
        return exceptionOfRule[rule];
    }

    int ruleOf(int exception) {
        return ruleOfException[exception];
    }

    /** Searches for a free rule, through the exceptions that would have to give up theirs. */
    private void findRuleFor(int exception, List<BitSet> fittingRules) {
        int[] wantedBy = new int[exceptionOfRule.length];
        BitSet tried = new BitSet();
        Deque<Integer> movable = new ArrayDeque<>(List.of(exception));
        while (!movable.isEmpty()) {
            int asking = movable.remove();
            BitSet untried = (BitSet) fittingRules.get(asking).clone();
            untried.andNot(tried);
            tried.or(untried);
            for (int rule = untried.nextSetBit(0); rule >= 0; rule = untried.nextSetBit(rule + 1)) {
                wantedBy[rule] = asking;
                if (exceptionOfRule[rule] == NONE) {
                    moveUp(rule, wantedBy);
                    return;
                }
                movable.add(exceptionOfRule[rule]);
            }
        }
    }

    /** Each exception on the way takes the rule that it wanted, and so frees its own for the one before it. */
    private void moveUp(int freeRule, int[] wantedBy) {
        for (int rule = freeRule; rule != NONE; ) {
            int exception = wantedBy[rule];
            int freed = ruleOfException[exception];
            exceptionOfRule[rule] = exception;
            ruleOfException[exception] = rule;
            rule = freed;
        }
    }
}
