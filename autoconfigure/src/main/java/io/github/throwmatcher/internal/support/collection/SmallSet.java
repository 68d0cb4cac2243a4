package io.github.throwmatcher.internal.support.collection;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A set in the order of insertion that needs no hash table for its first element, and mostly has no other. Not thread-safe. */
public final class SmallSet<E> {

    private static final SmallSet<?> EMPTY = new SmallSet<>();

    private @Nullable E first;
    private @Nullable Set<E> later;

    private SmallSet() {}

    /** Shared, so that a set which is never added to costs nothing. */
    @SuppressWarnings("unchecked")
    public static <E> SmallSet<E> empty() {
        return (SmallSet<E>) EMPTY;
    }

    /** Returns the set to keep, since the {@linkplain #empty shared} one stays empty. */
    public SmallSet<E> with(E element) {
        if (equals(EMPTY)) {
            return new SmallSet<E>().with(element);
        }
        if (isEmpty()) {
            first = element;
        } else if (!element.equals(first)) {
            if (later == null) {
                later = new LinkedHashSet<>();
            }
            later.add(element);
        }
        return this;
    }

    public boolean remove(E element) {
        if (element.equals(first)) {
            first = null;
            return true;
        }
        return later != null && later.remove(element);
    }

    public boolean isEmpty() {
        return first == null && (later == null || later.isEmpty());
    }

    public List<E> toList() {
        if (later == null) {
            return first == null ? List.of() : List.of(first);
        }
        return Stream.concat(Stream.ofNullable(first), later.stream()).toList();
    }
}
