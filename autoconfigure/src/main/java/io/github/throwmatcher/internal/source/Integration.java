package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.DebugLog;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * One library that is hooked.
 *
 * @param name what the debug log calls it
 * @param needs the classes without which the library is not there
 * @param hook makes the hook for one context. It must be a lambda: a constructor reference would load the library.
 */
record Integration(
        String name, List<String> needs, BiFunction<ContextHooks, ConfigurableApplicationContext, BeanHook> hook) {

    /** Returns null where the library is absent. */
    @Nullable
    BeanHook hookFor(ConfigurableApplicationContext context) {
        for (String needed : needs) {
            if (!ClassUtils.isPresent(needed, context.getClassLoader())) {
                DebugLog.skipped(name, needed + " is not on the class path");
                return null;
            }
        }
        DebugLog.installed(name, "in the beans of " + context.getDisplayName());
        return hook.apply(ContextHooks.in(context), context);
    }
}
