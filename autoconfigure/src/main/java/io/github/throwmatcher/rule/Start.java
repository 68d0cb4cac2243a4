package io.github.throwmatcher.rule;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The part of a rule that settles the type. */
sealed interface Start permits OfType, InChain, AnyOf {

    /**
     * Returns the exception that is of the type and meets the rule's later steps: the given one, or a link of its chain.
     * Returns null if there is none, and adds what is unmet.
     */
    @Nullable
    Throwable find(Throwable exception, BiConsumer<Throwable, List<String>> steps, List<String> unmet);

    @Nullable
    Start narrowedTo(Class<? extends Throwable> type);

    /** For an exception that it admits. False if only by a type that takes nearly anything. */
    boolean singlesOut(Throwable exception);

    String describe();
}
