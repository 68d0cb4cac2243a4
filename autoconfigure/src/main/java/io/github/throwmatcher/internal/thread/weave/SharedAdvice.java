package io.github.throwmatcher.internal.thread.weave;

import io.github.throwmatcher.internal.capture.DebugLog;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Advice for one method of a library, which is active for as long as some application context asks for it.
 *
 * @param <C> what the advice needs to know of each context
 */
public final class SharedAdvice<C> {

    private final Set<C> contexts = ConcurrentHashMap.newKeySet();
    private final Class<?> type;
    private final HookPoint point;

    public SharedAdvice(Class<?> type, String method, Advice advice) {
        this.type = type;
        this.point = new HookPoint(type.getName(), method, advice);
    }

    /** Returns false where no agent can attach. */
    public boolean add(C context) {
        try {
            Weaving.get().addOptional(point, type.getClassLoader());
        } catch (RuntimeException | LinkageError refused) {
            DebugLog.skipped(point.toString(), refused.toString());
            return false;
        }
        if (contexts.add(context)) {
            Weaving.get().users().incrementAndGet();
        }
        return true;
    }

    public void remove(C context) {
        if (contexts.remove(context)) {
            Weaving.get().users().decrementAndGet();
        }
    }

    public Stream<C> contexts() {
        return contexts.stream();
    }
}
