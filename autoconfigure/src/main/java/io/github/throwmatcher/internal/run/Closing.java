package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.support.Wrappers;
import java.nio.channels.ClosedByInterruptException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * How far one context has got with closing. Spring first stops its executors and lets their tasks end, and then destroys
 * its beans. Until that second step, a task that fails has mostly done so by itself.
 */
final class Closing {

    /** Work of a test that has ended, which must let go of the context when that closes. */
    interface Listener {

        /** From now on the work may be interrupted. */
        void beforeDestruction();

        void afterDestruction();
    }

    private static final Map<ContextHooks, Closing> OPEN = new ConcurrentHashMap<>();

    private static volatile boolean anyHasClosed;

    private final BooleanSupplier hasBegun;
    private final Set<Listener> listeners = ConcurrentHashMap.newKeySet();
    private volatile boolean destroying;

    private Closing(BooleanSupplier hasBegun) {
        this.hasBegun = hasBegun;
    }

    /** Returns null for a context that the summary has no interest in. */
    static @Nullable Closing of(ContextHooks context) {
        return OPEN.get(context);
    }

    /** Beans are destroyed in the reverse order of their registration, so this is for when the context is ready. */
    static void watch(ContextHooks hooks, ConfigurableApplicationContext context) {
        Closing closing = new Closing(context::isClosed);
        OPEN.put(hooks, closing);
        if (context.getBeanFactory() instanceof DefaultSingletonBeanRegistry beans) {
            beans.registerDisposableBean("throwMatcherClosing", () -> {
                closing.listeners.forEach(Listener::beforeDestruction);
                closing.destroying = true;
            });
        }
    }

    static void hasEnded(ContextHooks hooks) {
        anyHasClosed |= OPEN.containsKey(hooks);
        Closing closing = OPEN.remove(hooks);
        if (closing != null) {
            closing.destroying = true;
            closing.listeners.forEach(Listener::afterDestruction);
        }
    }

    /** For a thread that works for no test, and so may be of any context. It can notice an interrupt a moment late. */
    static boolean ofAnyContextExplains(Throwable exception) {
        return OPEN.values().stream().anyMatch(closing -> closing.hasBegun.getAsBoolean())
                || (anyHasClosed && wasCutOff(exception));
    }

    /** Asked on the thread that has raised the exception. */
    boolean explains(Throwable exception) {
        return destroying || (hasBegun.getAsBoolean() && wasCutOff(exception));
    }

    void add(Listener listener) {
        listeners.add(listener);
    }

    void remove(Listener listener) {
        listeners.remove(listener);
    }

    private static boolean wasCutOff(Throwable exception) {
        return Thread.currentThread().isInterrupted()
                || Wrappers.chain(exception).stream()
                        .anyMatch(link -> link instanceof InterruptedException
                                || link instanceof ClosedByInterruptException
                                || link instanceof RejectedExecutionException);
    }
}
