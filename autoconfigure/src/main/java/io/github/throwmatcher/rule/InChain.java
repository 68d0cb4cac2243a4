package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.TestSignals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A start that takes the exception or any of its causes. */
record InChain(OfType link) implements Start {
    private static final int MOST_SHOWN = 10;

    @Override
    public @Nullable Throwable find(
            Throwable exception, BiConsumer<Throwable, List<String>> steps, List<String> unmet) {
        List<Throwable> chain = new ArrayList<>(List.of(exception));
        String cutShort = Relation.CAUSE.collect(exception, chain);
        List<String> misses = new ArrayList<>();
        for (Throwable each : chain) {
            List<String> missed = new ArrayList<>();
            if (link.find(each, steps, missed) != null) {
                return each;
            }
            if (link.type().isInstance(each) && misses.size() < MOST_SHOWN) {
                misses.add("for " + Words.value(each) + ": " + String.join("; ", missed));
            }
            if (TestSignals.isOne(each)) {
                // What a failed assertion has as its cause was caught by the test, and not thrown at it.
                cutShort = Words.type(each.getClass()) + " ends the test, so its causes do not count";
                break;
            }
        }
        unmet.addAll(
                misses.isEmpty()
                        ? List.of("neither it nor a cause is of the type " + Words.type(link.type()))
                        : misses);
        if (cutShort != null) {
            unmet.add(cutShort);
        }
        return null;
    }

    @Override
    public @Nullable Start narrowedTo(Class<? extends Throwable> type) {
        return link.narrowedTo(type) == null ? null : this;
    }

    @Override
    public boolean singlesOut(Throwable exception) {
        return link.singlesOut(exception);
    }

    @Override
    public String describe() {
        return link.describe() + " anywhere in the chain";
    }
}
