package io.github.throwmatcher.rule;

import java.util.ArrayList;
import java.util.List;

/** Requires that a cause, the root cause or a suppressed exception matches another rule. */
record RelativeCheck(Relation relation, ThrowRule<?> rule) implements Check<Throwable> {

    private static final int MOST_SHOWN = 10;

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        List<Throwable> relatives = new ArrayList<>();
        String cutShort = relation.collect(exception, relatives);
        List<List<String>> misses = new ArrayList<>();
        for (Throwable relative : relatives) {
            List<String> missed = rule.unmetBy(relative);
            if (missed.isEmpty()) {
                return;
            }
            misses.add(missed);
        }
        for (int i = 0; i < Math.min(misses.size(), MOST_SHOWN); i++) {
            unmet.add("for the " + relation.noun + " " + Words.value(relatives.get(i)) + ": "
                    + String.join("; ", misses.get(i)));
        }
        if (misses.size() > MOST_SHOWN) {
            unmet.add("and for " + (misses.size() - MOST_SHOWN) + " more");
        }
        if (cutShort != null) {
            unmet.add(cutShort);
        } else if (relatives.isEmpty()) {
            unmet.add("there is no " + relation.noun);
        }
    }

    @Override
    public boolean singlesOut(Throwable exception) {
        List<Throwable> relatives = new ArrayList<>();
        relation.collect(exception, relatives);
        return relation != Relation.DIRECT_CAUSE || relatives.stream().anyMatch(rule::singlesOut);
    }

    @Override
    public String describe() {
        return relation.phrase + " (" + rule + ")";
    }
}
