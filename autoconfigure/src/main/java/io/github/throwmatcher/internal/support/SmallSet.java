package io.github.throwmatcher.internal.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * A set in the order of insertion that needs no hash table for its first few elements, and mostly has no more. Hashing a new
 * object by its identity costs more than comparing it with those. Not thread-safe.
 */
public final class SmallSet<E> {

    private static final int FEW = 8;
    private static final SmallSet<?> EMPTY = new SmallSet<>(List.of());

    private Collection<E> elements;

    private SmallSet(Collection<E> elements) {
        this.elements = elements;
    }

    /** Shared, so that a set which is never added to costs nothing. */
    @SuppressWarnings("unchecked")
    public static <E> SmallSet<E> empty() {
        return (SmallSet<E>) EMPTY;
    }

    /** Returns the set to keep, since the {@linkplain #empty shared} one stays empty. */
    public SmallSet<E> with(E element) {
        if (equals(EMPTY)) {
            return new SmallSet<E>(new ArrayList<>(2)).with(element);
        }
        if (!elements.contains(element)) {
            if (elements.size() == FEW && elements instanceof List) {
                elements = new LinkedHashSet<>(elements);
            }
            elements.add(element);
        }
        return this;
    }

    public boolean contains(E element) {
        return !isEmpty() && elements.contains(element);
    }

    public boolean remove(E element) {
        return !isEmpty() && elements.remove(element);
    }

    public boolean isEmpty() {
        return equals(EMPTY) || elements.isEmpty();
    }

    public List<E> toList() {
        return isEmpty() ? List.of() : List.copyOf(elements);
    }
}
