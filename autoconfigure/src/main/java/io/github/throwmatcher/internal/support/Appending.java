package io.github.throwmatcher.internal.support;

import java.util.ArrayList;
import java.util.List;

/** Lists that start as {@code List.of()}. Most of an assertion's stay empty, so each is made when it is first needed. */
public final class Appending {

    private Appending() {}

    /** Returns the list to keep, which is a new one if the given one was empty. */
    public static <E> List<E> to(List<E> list, E element) {
        List<E> growing = list.isEmpty() ? new ArrayList<>(2) : list;
        growing.add(element);
        return growing;
    }
}
