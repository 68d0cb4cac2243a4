package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.Throwables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The exceptions that another one carries. */
enum Relation {
    CAUSE("cause", "caused by"),
    DIRECT_CAUSE("direct cause", "with the cause"),
    ROOT_CAUSE("root cause", "with the root cause"),
    SUPPRESSED("suppressed exception", "suppressing");

    private static final int MOST_LINKS = 1_000;

    final String noun;
    final String phrase;

    Relation(String noun, String phrase) {
        this.noun = noun;
        this.phrase = phrase;
    }

    /** Adds the relatives. Returns null if those are all of them, and otherwise why more may exist. */
    @Nullable
    String collect(Throwable exception, List<Throwable> relatives) {
        if (this == SUPPRESSED) {
            relatives.addAll(Throwables.suppressedBy(exception).toList());
            return null;
        }
        if (this == CAUSE) {
            return collectCauses(exception, relatives);
        }
        List<Throwable> causes = new ArrayList<>();
        String cutShort = collectCauses(exception, causes);
        if (this == DIRECT_CAUSE && !causes.isEmpty()) {
            relatives.add(causes.get(0));
            return null;
        }
        if (cutShort == null && !causes.isEmpty()) {
            relatives.add(causes.get(causes.size() - 1));
        }
        return cutShort;
    }

    private static @Nullable String collectCauses(Throwable exception, List<Throwable> causes) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(exception);
        try {
            for (Throwable cause = exception.getCause(); cause != null && seen.add(cause); cause = cause.getCause()) {
                if (causes.size() >= MOST_LINKS) {
                    return "the cause chain goes on beyond " + MOST_LINKS + " links";
                }
                causes.add(cause);
            }
            return null;
        } catch (Throwable failure) {
            return "getCause() threw " + Words.value(failure);
        }
    }
}
