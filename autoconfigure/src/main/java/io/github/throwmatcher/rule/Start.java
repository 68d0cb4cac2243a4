package io.github.throwmatcher.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a rule that settles the type. */
sealed interface Start permits OfType, AnyOf {

    /** Adds what is unmet, and says whether the exception is of a type that later checks may see. */
    boolean admits(Throwable exception, List<String> unmet);

    @Nullable
    Start narrowedTo(Class<? extends Throwable> type);

    /** For an exception that it admits. False if only by a type that takes nearly anything. */
    boolean singlesOut(Throwable exception);

    String describe();
}
