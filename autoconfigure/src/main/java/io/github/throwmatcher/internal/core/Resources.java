package io.github.throwmatcher.internal.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What hooks keep for as long as one capture is open, and the clean-ups that run when it closes. */
public final class Resources {

    private static final Object[] NONE = {};

    private final @Nullable Resources ofParent;

    /** One of each type, and a few at most. It is replaced and never changed, so that readers need no lock. */
    private volatile Object[] values = NONE;

    private Map<Object, Runnable> cleanUps = Map.of();
    private boolean closed;

    Resources(@Nullable Resources ofParent) {
        this.ofParent = ofParent;
    }

    public <T> @Nullable T get(Class<T> type) {
        for (Object value : values) {
            if (type.isInstance(value)) {
                return type.cast(value);
            }
        }
        return null;
    }

    public synchronized <T> T computeIfAbsent(Class<T> type, Supplier<T> first) {
        T known = get(type);
        if (known != null) {
            return known;
        }
        T value = first.get();
        if (!closed) {
            Object[] more = Arrays.copyOf(values, values.length + 1);
            more[values.length] = value;
            values = more;
        }
        return value;
    }

    /** Returns false, and the clean-up will not run, if there is one under this key already or nothing is open any more. */
    public synchronized boolean onClose(Object key, Runnable cleanUp) {
        if (closed) {
            return ofParent != null && ofParent.onClose(key, cleanUp);
        }
        if (cleanUps.isEmpty()) {
            cleanUps = new LinkedHashMap<>(4);
        }
        return cleanUps.putIfAbsent(key, cleanUp) == null;
    }

    /** Work that the parent takes over still needs its hooks, so then the clean-ups go to the parent too. */
    void close(boolean workIsLeft) {
        Map<Object, Runnable> due;
        synchronized (this) {
            closed = true;
            due = cleanUps;
            cleanUps = Map.of();
            if (values.length > 0) {
                values = NONE;
            }
        }
        if (!due.isEmpty()) {
            due.forEach((key, cleanUp) -> {
                if (!workIsLeft || !onClose(key, cleanUp)) {
                    cleanUp.run();
                }
            });
        }
    }
}
