package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.capture.Raised;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The background exceptions that decided nothing. A report needs only the first few, so only those are kept. */
final class Sightings {

    private final List<Attempt> misses = new ArrayList<>(0);
    private final List<Raised> aside = new ArrayList<>(0);
    private long count;

    /** It counted, and did not match. */
    void addMiss(Attempt attempt) {
        keep(misses, attempt);
    }

    /** It did not count, or came before its turn. */
    void addAside(Raised raised) {
        keep(aside, raised);
    }

    @Nullable
    Attempt firstMiss() {
        return misses.isEmpty() ? null : misses.get(0);
    }

    List<Raised> aside() {
        return aside;
    }

    List<Raised> kept() {
        return Stream.concat(misses.stream().map(Attempt::raised), aside.stream())
                .toList();
    }

    long count() {
        return count;
    }

    private <E> void keep(List<E> list, E element) {
        count++;
        if (list.size() < Report.MOST_LISTED) {
            list.add(element);
        }
    }
}
