package io.github.throwmatcher.internal.test;

import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.List;

/** What to do about one test's lost exceptions, other than those of the allowed types. */
public record Policy(LostExceptions mode, List<Class<?>> allowed) {

    boolean allows(Throwable exception) {
        return Wrappers.layers(exception).stream()
                .anyMatch(layer -> allowed.stream().anyMatch(type -> type.isInstance(layer)));
    }
}
