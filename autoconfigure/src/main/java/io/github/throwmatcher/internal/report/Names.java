package io.github.throwmatcher.internal.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The first few of any number of names, each once. */
final class Names {

    private final int room;
    private final Set<String> names = new LinkedHashSet<>();
    private boolean hasMore;

    Names(int room) {
        this.room = room;
    }

    void add(@Nullable String name) {
        if (name != null) {
            String clipped = Clipping.to(160, name);
            if (names.size() < room) {
                names.add(clipped);
            }
            hasMore |= !names.contains(clipped);
        }
    }

    List<String> list() {
        return List.copyOf(names);
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    boolean hasMore() {
        return hasMore;
    }

    String joined(int atMost) {
        return names.stream().limit(atMost).collect(Collectors.joining(", "))
                + (hasMore || names.size() > atMost ? ", and others" : "");
    }
}
