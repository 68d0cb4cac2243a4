package io.github.throwmatcher.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.assertj.core.api.recursive.comparison.ComparisonDifference;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonDifferenceCalculator;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonIntrospectionStrategy;
import org.jspecify.annotations.Nullable;

/** Deep equality by AssertJ's recursive comparison. AssertJ is loaded only when this class is. */
final class DeepComparison implements RecursiveComparisonIntrospectionStrategy {

    private static final int MOST_SHOWN = 10;

    private final Contents contents = new Contents();
    private final Set<List<Object>> setsInProgress = new HashSet<>();

    private DeepComparison() {}

    /** A sentence for each difference, with its path and both values. */
    static List<String> differences(String path, @Nullable Object actual, @Nullable Object expected) {
        List<ComparisonDifference> differences;
        try {
            DeepComparison comparison = new DeepComparison();
            differences = comparison.compare(comparison.contents.of(actual), comparison.contents.of(expected));
        } catch (RuntimeException | StackOverflowError failure) {
            return List.of("comparing " + path + " threw " + Words.value(failure));
        }
        List<String> sentences = new ArrayList<>();
        differences.stream().limit(MOST_SHOWN).forEach(difference -> sentences.add(word(path, difference)));
        if (differences.size() > MOST_SHOWN) {
            sentences.add(path + " differs in " + (differences.size() - MOST_SHOWN) + " more places");
        }
        return sentences;
    }

    @Override
    public Set<String> getChildrenNodeNamesOf(Object node) {
        return node instanceof Contents.Fields fields ? fields.values().keySet() : Set.of();
    }

    @Override
    public @Nullable Object getChildNodeValue(String name, Object node) {
        return ((Contents.Fields) node).values().get(name);
    }

    private List<ComparisonDifference> compare(@Nullable Object actual, @Nullable Object expected) {
        RecursiveComparisonConfiguration configuration = new RecursiveComparisonConfiguration();
        configuration.setIntrospectionStrategy(this);
        // The default comparators let nearly equal floating-point numbers pass.
        configuration.getTypeComparators().clear();
        configuration.registerEqualsForType(
                (Object left, Object right) -> sameMembers(left, right), Contents.Members.class);
        configuration.registerEqualsForType(
                (Object left, Object right) -> Objects.equals(Contents.original(left), Contents.original(right)),
                Contents.Opaque.class);
        // AssertJ treats the root differently from all that lies below it, so the values go one level down.
        return new RecursiveComparisonDifferenceCalculator()
                .determineDifferences(
                        Collections.singletonList(actual), Collections.singletonList(expected), configuration);
    }

    /**
     * AssertJ's own pairing of unordered elements takes a nested pair for equal once it has visited it, and can use one
     * element twice. So each candidate pair gets a fresh comparison, and each element is used once.
     */
    private boolean sameMembers(Object actual, Object expected) {
        if (!(actual instanceof Contents.Members left) || !(expected instanceof Contents.Members right)) {
            return false;
        }
        List<Object> pair = List.of(left, right);
        if (!setsInProgress.add(pair)) {
            return true; // A cycle: the comparison in progress has the last word.
        }
        List<@Nullable Object> unpaired = left.values();
        boolean same = right.values().stream().allMatch(wanted -> removeEqual(wanted, unpaired)) && unpaired.isEmpty();
        setsInProgress.remove(pair);
        return same;
    }

    private boolean removeEqual(@Nullable Object wanted, List<@Nullable Object> candidates) {
        for (Iterator<@Nullable Object> each = candidates.iterator(); each.hasNext(); ) {
            if (compare(each.next(), wanted).isEmpty()) {
                each.remove();
                return true;
            }
        }
        return false;
    }

    private static String word(String path, ComparisonDifference difference) {
        StringBuilder place = new StringBuilder(path);
        difference.getDecomposedPath().stream()
                .skip(1)
                .forEach(step -> place.append(step.startsWith("[") ? "" : ".").append(step));
        return place + " is "
                + Words.contrast(
                        Contents.original(difference.getActual()), Contents.original(difference.getExpected()));
    }
}
