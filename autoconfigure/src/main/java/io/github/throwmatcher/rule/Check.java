package io.github.throwmatcher.rule;

import java.util.List;

/** One step of a rule. It builds no text while it holds. */
interface Check<T extends Throwable> {

    /** Adds a sentence for each way in which the exception falls short. */
    void examine(T exception, List<String> unmet);

    /** For an exception that meets it. False if nearly any would, such as a timeout that the test has not asked for. */
    default boolean singlesOut(Throwable exception) {
        return true;
    }

    String describe();
}
