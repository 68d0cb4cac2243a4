package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import org.springframework.context.ConfigurableApplicationContext;

/** Tells the summary when a context is ready, which is before its scheduled methods begin, and when it has closed. */
public record ContextLife(ContextHooks hooks, ConfigurableApplicationContext context) implements BeanHook {

    @Override
    public void contextReady() {
        Settings settings = hooks.settings();
        if (settings.asksForSummary()) {
            RunSummary.begin(settings);
        }
        if (RunSummary.hasBegun() || !settings.failsOnUnfinished()) {
            Closing.watch(hooks, context);
        }
    }

    @Override
    public void contextClosed() {
        Closing.hasEnded(hooks);
    }
}
