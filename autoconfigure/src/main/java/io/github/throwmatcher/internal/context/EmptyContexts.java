package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import org.springframework.context.ApplicationContext;

/** Knows the contexts of tests that name no configuration, as one with only {@code SpringExtension} does. */
public final class EmptyContexts {

    private static final WeakIdentityMap<ApplicationContext, Boolean> EMPTY = new WeakIdentityMap<>();

    private EmptyContexts() {}

    public static void add(ApplicationContext context) {
        EMPTY.put(context, true);
    }

    public static boolean contains(ApplicationContext context) {
        return EMPTY.get(context) != null;
    }
}
