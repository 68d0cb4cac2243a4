package io.github.throwmatcher.rule;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A check that the user wrote. Whatever it throws is a mismatch. */
record CodeCheck<T extends Throwable>(String name, Predicate<? super T> code) implements Check<T> {

    static <T extends Throwable> CodeCheck<T> of(Consumer<? super T> requirements) {
        return new CodeCheck<T>("requirements", exception -> {
            requirements.accept(exception);
            return true;
        });
    }

    @Override
    public void examine(T exception, List<String> unmet) {
        try {
            if (!code.test(exception)) {
                unmet.add("the " + name + " returned false");
            }
        } catch (Throwable failure) {
            unmet.add("the " + name + " threw " + Words.value(failure));
        }
    }

    @Override
    public String describe() {
        return "meeting the " + name;
    }
}
