package io.github.throwmatcher.internal.verdict.expected;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class PairingTest {

    private static final int RULES = 4;

    /** Each number stands for an exception. Its low bits are the rules that it fits, and the next says whether it is required. */
    @Property(seed = "20261224", tries = 2_000)
    void itIsCompleteExactlyWhenTryingEveryWayFindsOne(
            @ForAll @Size(max = 6) List<@IntRange(max = 31) Integer> exceptions) {
        BitSet required = new BitSet();
        IntStream.range(0, exceptions.size()).forEach(each -> required.set(each, exceptions.get(each) >= 1 << RULES));
        List<BitSet> fits = exceptions.stream()
                .map(bits -> BitSet.valueOf(new long[] {bits % (1 << RULES)}))
                .toList();

        Pairing pairing = new Pairing(RULES, fits, required);

        assertThat(IntStream.range(0, RULES).filter(rule -> pairing.exceptionOf(rule) != Pairing.NONE))
                .allMatch(rule -> fits.get(pairing.exceptionOf(rule)).get(rule)
                        && pairing.ruleOf(pairing.exceptionOf(rule)) == rule);
        assertThat(IntStream.range(0, RULES).allMatch(rule -> pairing.exceptionOf(rule) != Pairing.NONE)
                        && required.stream().allMatch(each -> pairing.ruleOf(each) != Pairing.NONE))
                .isEqualTo(canBeCompleted(exceptions, 0));
    }

    private static boolean canBeCompleted(List<Integer> exceptions, int takenRules) {
        if (exceptions.isEmpty()) {
            return takenRules == (1 << RULES) - 1;
        }
        int first = exceptions.get(0);
        List<Integer> rest = exceptions.subList(1, exceptions.size());
        return (first < 1 << RULES && canBeCompleted(rest, takenRules))
                || IntStream.range(0, RULES)
                        .map(rule -> 1 << rule)
                        .anyMatch(rule -> (first & rule & ~takenRules) != 0 && canBeCompleted(rest, takenRules | rule));
    }
}
