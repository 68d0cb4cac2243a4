package io.github.throwmatcher.internal.context;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * The hooks of one context that sit in the application's own objects, where a test may replace them or look at them.
 *
 * <p>Any assertion may reach any context's executors, so all hooks have to be in place while one is open. Yet an
 * assertion checks and takes out only those of its own context. The others stay in place until their context is next
 * used, so the cost does not grow with the number of contexts.
 */
public final class TemporaryHooks {

    /** {@link #isInPlace} runs for every assertion, without a lock. */
    public interface Hook {

        boolean isInPlace();

        void install();

        /** Whether a test could notice the hook, so that it has to be taken out. */
        default boolean shows() {
            return false;
        }

        default void remove() {}

        /** Whether the hooked object has been collected. */
        default boolean isOrphan() {
            return false;
        }
    }

    private static final AtomicInteger OPEN = new AtomicInteger();

    /** The contexts that have a hook out of place. */
    private static final AtomicReference<List<TemporaryHooks>> RESTING = new AtomicReference<>(List.of());

    private volatile Hook[] hooks = {};

    /** Whether any hook has come to show since they were last taken out. In most contexts none ever does. */
    private volatile boolean showing;

    /** An assertion opens, with this context as its own. */
    public void acquire() {
        OPEN.incrementAndGet();
        List<TemporaryHooks> resting = resting();
        if (!resting.isEmpty()) {
            resting.forEach(TemporaryHooks::install);
            if (resting.contains(this)) {
                return;
            }
        }
        for (Hook hook : hooks) {
            if (!hook.isInPlace()) {
                install();
            }
        }
    }

    public void release() {
        if (OPEN.decrementAndGet() == 0) {
            hide();
        }
    }

    /** Takes out what a test could notice, unless an assertion is open. */
    public void hide() {
        if (showing) {
            rest();
        }
    }

    /** A lazy bean may well be created in the middle of an assertion. */
    public synchronized void add(Hook hook) {
        hooks = Stream.concat(Arrays.stream(hooks).filter(other -> !other.isOrphan()), Stream.of(hook))
                .toArray(Hook[]::new);
        setResting(true);
        if (OPEN.get() > 0 && !hook.isInPlace()) {
            hook.install();
        }
        showing |= hook.shows();
    }

    synchronized void close() {
        removeAll();
        hooks = new Hook[0];
        setResting(false);
    }

    /** The context is listed as resting before its hooks go. So an assertion that opens meanwhile is either counted here, or puts them back. */
    private synchronized void rest() {
        setResting(true);
        if (OPEN.get() == 0) {
            removeAll();
        }
    }

    private synchronized void install() {
        for (Hook hook : hooks) {
            if (!hook.isInPlace()) {
                hook.install();
            }
            showing |= hook.shows();
        }
        setResting(false);
    }

    private synchronized void removeAll() {
        showing = false;
        for (Hook hook : hooks) {
            if (hook.shows()) {
                hook.remove();
            }
        }
    }

    private void setResting(boolean resting) {
        if (resting().contains(this) != resting) {
            RESTING.updateAndGet(all -> {
                List<TemporaryHooks> changed = new ArrayList<>(all);
                if (!changed.remove(this)) {
                    changed.add(this);
                }
                return changed;
            });
        }
    }

    private static List<TemporaryHooks> resting() {
        return Objects.requireNonNull(RESTING.get());
    }
}
