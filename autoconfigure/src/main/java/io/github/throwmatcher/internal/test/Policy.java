package io.github.throwmatcher.internal.test;

import io.github.throwmatcher.internal.context.settings.LostExceptions;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.List;

/**
 * What to do about one test's lost exceptions, other than those of the allowed types.
 *
 * @param isAnnotated whether {@code @FailOnLostExceptions} asks for that, and not the property
 * @param onAnyThread whether threads are followed even without the switch
 */
public record Policy(LostExceptions mode, List<Class<?>> allowed, boolean isAnnotated, boolean onAnyThread) {

    /** There are no beans to hook, so the annotation follows threads. The property only reports, so as to fail no unit test. */
    public Policy withoutBeans() {
        return isAnnotated
                ? new Policy(mode, allowed, true, true)
                : new Policy(mode == LostExceptions.FAIL ? LostExceptions.REPORT : mode, allowed, false, false);
    }

    boolean allows(Throwable exception) {
        return Wrappers.layers(exception).stream()
                .anyMatch(layer -> allowed.stream().anyMatch(type -> type.isInstance(layer)));
    }
}
