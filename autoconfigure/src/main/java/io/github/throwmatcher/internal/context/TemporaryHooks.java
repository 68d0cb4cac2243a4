package io.github.throwmatcher.internal.context;

import java.util.ArrayList;
import java.util.List;

/** Hooks that sit in the application's own objects, and so are in place only while some assertion is open. */
public final class TemporaryHooks {

    public interface Hook {
        void install();

        void remove();
    }

    private static final List<Hook> HOOKS = new ArrayList<>();
    private static int openAssertions;

    private TemporaryHooks() {}

    public static synchronized void acquire() {
        if (openAssertions++ == 0) {
            for (Hook hook : HOOKS) {
                hook.install();
            }
        }
    }

    public static synchronized void release() {
        if (--openAssertions == 0) {
            for (Hook hook : HOOKS) {
                hook.remove();
            }
        }
    }

    /** A lazy bean may well be created in the middle of an assertion. */
    public static synchronized void add(Hook hook) {
        HOOKS.add(hook);
        if (openAssertions > 0) {
            hook.install();
        }
    }

    public static synchronized void drop(Hook hook) {
        HOOKS.remove(hook);
        hook.remove();
    }
}
