package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.support.Wrappers;
import java.nio.channels.ClosedByInterruptException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Tells the summary when one context is ready, and how far it has got with closing. Spring first stops its executors and lets their
 * tasks end, and then destroys its beans. Until that second step, a task that fails has mostly done so by itself.
 */
public final class ContextLife implements BeanHook {

    /** The open contexts that the summary has an interest in. */
    private static final Map<ContextHooks, ContextLife> OPEN = new ConcurrentHashMap<>();

    /** The work of tests that have ended, which must let go of its context when that closes. */
    private static final Map<WatchedWork, ContextLife> LEFT_RUNNING = new ConcurrentHashMap<>();

    private static volatile boolean anyHasClosed;

    private final ContextHooks hooks;
    private final ConfigurableApplicationContext context;
    private volatile boolean destroying;

    public ContextLife(ContextHooks hooks, ConfigurableApplicationContext context) {
        this.hooks = hooks;
        this.context = context;
    }

    /** This comes before the context's scheduled methods begin. */
    @Override
    public void contextReady() {
        Settings settings = hooks.settings();
        if (settings.asksForSummary()) {
            RunSummary.current().begin(settings);
        }
        if ((RunSummary.current().hasBegun() || !settings.failsOnUnfinished())
                && context.getBeanFactory() instanceof DefaultSingletonBeanRegistry beans) {
            OPEN.put(hooks, this);
            // Beans are destroyed in the reverse order of their registration, so this is the first.
            beans.registerDisposableBean("throwMatcherClosing", () -> {
                leftRunning().forEach(WatchedWork::beforeDestruction);
                destroying = true;
            });
        }
    }

    @Override
    public void contextClosed() {
        if (OPEN.remove(hooks) != null) {
            anyHasClosed = true;
            destroying = true;
            leftRunning().forEach(WatchedWork::afterDestruction);
        }
    }

    /** Tells the work when its context closes. Returns null if that context has closed already, or is not watched. */
    static @Nullable ContextLife tell(WatchedWork work, ContextHooks context) {
        return LEFT_RUNNING.computeIfAbsent(work, absent -> OPEN.get(context));
    }

    static void stopTelling(WatchedWork work) {
        LEFT_RUNNING.remove(work);
    }

    /** As {@link #closingExplains}, for a thread that works for no test. It may be of any context, and can notice an interrupt a moment late. */
    static boolean closingOfAnyExplains(Throwable exception) {
        return OPEN.values().stream().anyMatch(life -> life.context.isClosed())
                || (anyHasClosed && wasCutOff(exception));
    }

    /** Whether the context's closing may have caused the exception. Call it on the thread that has raised that. */
    boolean closingExplains(Throwable exception) {
        return destroying || (context.isClosed() && wasCutOff(exception));
    }

    private Stream<WatchedWork> leftRunning() {
        return LEFT_RUNNING.keySet().stream().filter(work -> equals(LEFT_RUNNING.get(work)));
    }

    private static boolean wasCutOff(Throwable exception) {
        return Thread.currentThread().isInterrupted()
                || Wrappers.chain(exception).stream()
                        .anyMatch(link -> link instanceof InterruptedException
                                || link instanceof ClosedByInterruptException
                                || link instanceof RejectedExecutionException);
    }
}
