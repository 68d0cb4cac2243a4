package io.github.throwmatcher.internal.context;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The hooks of one context that sit in the application's own objects, where a test may replace them or look at them. So
 * they are put in place anew whenever an assertion or a watched test begins.
 *
 * <p>Any assertion may reach any context's beans, so all hooks have to be in place while one is open. Yet an assertion
 * checks and takes out only those of its own context. The others stay in place until their context is next used, so the
 * cost does not grow with the number of contexts.
 */
public final class TemporaryHooks {

    /** How many assertions and watched tests are open, in any context. */
    private static final AtomicInteger OPEN = new AtomicInteger();

    /** The contexts that may have a hook out of place. */
    private static final Set<TemporaryHooks> RESTING = ConcurrentHashMap.newKeySet();

    private final List<Hook<?>> hooks = new CopyOnWriteArrayList<>();

    /** It holds the hooked object weakly, so that a prototype bean can go. */
    private record Hook<T>(WeakReference<T> owner, Consumer<T> install, Consumer<T> remove) {

        void putInPlace(boolean inPlace) {
            Optional.ofNullable(owner.get()).ifPresent(inPlace ? install : remove);
        }
    }

    /** Adds a hook that no test can notice, and that therefore stays. The action must do nothing if the hook is in place. */
    public <T> void add(T owner, Consumer<T> install) {
        add(owner, install, staying -> {});
    }

    /** Adds a hook that has to be taken out between assertions. A lazy bean may well be created in the middle of one. */
    public synchronized <T> void add(T owner, Consumer<T> install, Consumer<T> remove) {
        hooks.removeIf(hook -> hook.owner().refersTo(null));
        hooks.add(new Hook<>(new WeakReference<>(owner), install, remove));
        RESTING.add(this);
        if (OPEN.get() > 0) {
            install.accept(owner);
        }
    }

    /** An assertion opens, with this context as its own. */
    public void acquire() {
        OPEN.incrementAndGet();
        install();
        RESTING.forEach(TemporaryHooks::install);
    }

    public void release() {
        OPEN.decrementAndGet();
        hide();
    }

    /** Takes out what a test could notice, unless an assertion is open. */
    public synchronized void hide() {
        if (OPEN.get() > 0 || hooks.isEmpty()) {
            return;
        }
        // This comes first, so an assertion that starts meanwhile is either counted below or puts the hooks back.
        RESTING.add(this);
        hooks.forEach(hook -> hook.putInPlace(OPEN.get() > 0));
    }

    synchronized void close() {
        hooks.forEach(hook -> hook.putInPlace(false));
        hooks.clear();
        RESTING.remove(this);
    }

    private synchronized void install() {
        hooks.forEach(hook -> hook.putInPlace(true));
        RESTING.remove(this);
    }
}
