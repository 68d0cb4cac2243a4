package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.TestSignals;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A start that names one type. */
record OfType(Class<? extends Throwable> type, boolean exact) implements Start {

    @Override
    public @Nullable Throwable find(
            Throwable exception, BiConsumer<Throwable, List<String>> steps, List<String> unmet) {
        if (admits(exception, unmet)) {
            steps.accept(exception, unmet);
        }
        return unmet.isEmpty() ? exception : null;
    }

    private boolean admits(Throwable exception, List<String> unmet) {
        Class<?> actual = exception.getClass();
        if (exact ? actual != type : !type.isInstance(exception)) {
            unmet.add("the type is " + contrast(actual));
            return false;
        }
        for (Class<?> passedOver = actual; passedOver != type; passedOver = passedOver.getSuperclass()) {
            if (TestSignals.isRoot(passedOver)) {
                unmet.add(Words.type(passedOver) + " matches only a rule that names it");
                return false;
            }
        }
        return true;
    }

    @Override
    public @Nullable Start narrowedTo(Class<? extends Throwable> family) {
        return family.isAssignableFrom(type) ? this : null;
    }

    @Override
    public boolean singlesOut(Throwable exception) {
        return exact || !type.isAssignableFrom(RuntimeException.class);
    }

    @Override
    public String describe() {
        if (exact) {
            return "exactly " + Words.type(type);
        }
        return type == Throwable.class ? "any exception" : Words.type(type);
    }

    private String contrast(Class<?> actual) {
        if (Words.type(actual).equals(Words.type(type))) {
            return actual.getName() + ", not " + type.getName();
        }
        return Words.type(actual) + (type.isAssignableFrom(actual) ? ", a subtype" : "");
    }
}
