package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.core.Raised;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The background exceptions that decided nothing. A report needs only the first few, so only those are kept. */
public final class Sightings {

    public static final int MOST_KEPT = 10;

    private final List<RuleResult> misses = new ArrayList<>(0);
    private final List<Raised> aside = new ArrayList<>(0);
    private long count;

    /** It counted, and did not match. */
    public void addMiss(RuleResult checked) {
        keep(misses, checked);
    }

    /** It did not count, or came before its turn. */
    public void addAside(Raised raised) {
        keep(aside, raised);
    }

    public @Nullable RuleResult firstMiss() {
        return misses.isEmpty() ? null : misses.get(0);
    }

    public List<Raised> aside() {
        return aside;
    }

    public List<Raised> kept() {
        return Stream.concat(misses.stream().map(RuleResult::raised), aside.stream())
                .toList();
    }

    public long count() {
        return count;
    }

    private <E> void keep(List<E> list, E element) {
        count++;
        if (list.size() < MOST_KEPT) {
            list.add(element);
        }
    }
}
