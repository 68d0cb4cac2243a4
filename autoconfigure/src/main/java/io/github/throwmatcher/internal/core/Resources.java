package io.github.throwmatcher.internal.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What hooks keep for as long as one capture is open, and the clean-ups that run when it closes. */
public final class Resources {

    private final @Nullable Resources ofParent;

    private final Map<Class<?>, Object> values = new ConcurrentHashMap<>(4);

    private final Map<Object, Runnable> cleanUps = new LinkedHashMap<>(4);
    private boolean closed;

    Resources(@Nullable Resources ofParent) {
        this.ofParent = ofParent;
    }

    public <T> @Nullable T get(Class<T> type) {
        return type.cast(values.get(type));
    }

    /** Returns the one value of this type. After the end nothing is kept, and each caller gets a new value. */
    public synchronized <T> T computeIfAbsent(Class<T> type, Supplier<T> first) {
        return closed ? first.get() : type.cast(values.computeIfAbsent(type, absent -> first.get()));
    }

    /** Returns false, and the clean-up will not run, if there is one under this key already or nothing is open any more. */
    public synchronized boolean onClose(Object key, Runnable cleanUp) {
        if (closed) {
            return ofParent != null && ofParent.onClose(key, cleanUp);
        }

        return cleanUps.putIfAbsent(key, cleanUp) == null;
    }

    /** Work that the parent takes over still needs its hooks, so then the clean-ups go to the parent too. */
    void close(boolean workIsLeft) {
        Map<Object, Runnable> due;
        synchronized (this) {
            closed = true;
            due = new LinkedHashMap<>(cleanUps);
            cleanUps.clear();
            values.clear();
        }
        due.forEach((key, cleanUp) -> {
            if (!workIsLeft || !onClose(key, cleanUp)) {
                cleanUp.run();
            }
        });
    }
}
