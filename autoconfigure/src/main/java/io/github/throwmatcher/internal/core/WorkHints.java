package io.github.throwmatcher.internal.core;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What hooks have noticed during one call that may explain why nothing was thrown. Only the first few are kept. */
public final class WorkHints {

    private static final int MOST_KEPT = 10;

    private final Set<String> hints = new LinkedHashSet<>();

    public static List<String> of(Capture capture) {
        WorkHints noted = capture.resources().get(WorkHints.class);
        return noted == null ? List.of() : noted.all();
    }

    synchronized void add(String hint) {
        if (hints.size() < MOST_KEPT) {
            hints.add(hint);
        }
    }

    private synchronized List<String> all() {
        return List.copyOf(hints);
    }
}
