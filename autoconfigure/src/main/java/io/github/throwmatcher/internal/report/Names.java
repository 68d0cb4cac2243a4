package io.github.throwmatcher.internal.report;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first few of any number of names, each once. */
public record Names(List<String> list, boolean hasMore) {
    static final Names NONE = new Names(List.of(), false);
    private static final int MOST = 25;

    Names and(@Nullable String name) {
        String clipped = name == null ? null : Clipping.to(160, name);
        if (clipped == null || list.contains(clipped)) {
            return this;
        }
        return list.size() < MOST
                ? new Names(Stream.concat(list.stream(), Stream.of(clipped)).toList(), hasMore)
                : new Names(list, true);
    }

    Names andAll(Names others) {
        Names all = new Names(list, hasMore || others.hasMore);
        for (String name : others.list) {
            all = all.and(name);
        }
        return all;
    }

    boolean isEmpty() {
        return list.isEmpty();
    }

    /** The names of tests, without those in the classes that have these short names. */
    Names without(Set<String> classes) {
        Predicate<String> isInOne = test -> classes.contains(test.replaceFirst("\\.[^.]*$", ""));
        return new Names(list.stream().filter(isInOne.negate()).toList(), hasMore);
    }

    int countIn(Set<String> classes) {
        return list.size() - without(classes).list.size();
    }

    boolean areAllIn(Set<String> classes) {
        return !isEmpty() && !hasMore && without(classes).isEmpty();
    }

    String joined(int atMost) {
        return list.stream().limit(atMost).collect(Collectors.joining(", "))
                + (hasMore || list.size() > atMost ? ", and others" : "");
    }
}
