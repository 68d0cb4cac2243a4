package io.github.throwmatcher.rule;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One step of a rule. It builds no text while it holds. */
interface Check<T extends Throwable> {

    /** Adds a sentence for each way in which the exception falls short. */
    void examine(T exception, List<String> unmet);

    /** For an exception that meets it. False if nearly any would, such as a timeout that the test has not asked for. */
    default boolean singlesOut(Throwable exception) {
        return true;
    }

    String describe();

    /** Reads the exception with its own code, and adds what that throws as unmet. What cannot be read proves nothing either way. */
    static <V extends @Nullable Object> void reading(
            String what, Supplier<V> reader, List<String> unmet, Consumer<V> examiner) {
        V value;
        try {
            value = reader.get();
        } catch (Throwable failure) {
            unmet.add(what + " threw " + Words.value(failure));
            return;
        }
        examiner.accept(value);
    }
}
