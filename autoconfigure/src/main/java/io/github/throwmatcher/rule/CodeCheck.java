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
        Check.reading("the " + name, () -> code.test(exception), unmet, holds -> {
            if (!holds) {
                unmet.add("the " + name + " returned false");
            }
        });
    }

    @Override
    public String describe() {
        return "meeting the " + name;
    }
}
