package io.github.throwmatcher.rule;

import java.util.ArrayList;
import java.util.List;

/** Requires that the exception has no cause. */
record NoCauseCheck() implements Check<Throwable> {
    @Override
    public void examine(Throwable exception, List<String> unmet) {
        List<Throwable> causes = new ArrayList<>();
        String unreadable = Relation.DIRECT_CAUSE.collect(exception, causes);
        if (unreadable != null || !causes.isEmpty()) {
            unmet.add(unreadable != null ? unreadable : "its cause is " + Words.value(causes.get(0)));
        }
    }

    @Override
    public boolean singlesOut(Throwable exception) {
        return false;
    }

    @Override
    public String describe() {
        return "with no cause";
    }
}
