package io.github.throwmatcher.internal.support;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A concurrent map whose keys are compared by identity and do not keep their entries alive. */
public final class WeakIdentityMap<K, V> {

    private final Map<Key, V> entries = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    public @Nullable V get(K key) {
        return entries.get(new Key(key, null));
    }

    public V computeIfAbsent(K key, Supplier<V> value) {
        dropCollected();
        return entries.computeIfAbsent(new Key(key, collected), absent -> value.get());
    }

    /** Returns the value that the key had before. */
    public @Nullable V put(K key, V value) {
        dropCollected();
        return entries.put(new Key(key, collected), value);
    }

    public void remove(K key) {
        entries.remove(new Key(key, null));
    }

    public void removeValues(Predicate<V> condition) {
        entries.values().removeIf(condition);
    }

    private void dropCollected() {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            entries.remove(gone);
        }
    }

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object referent, @Nullable ReferenceQueue<Object> queue) {
            super(referent, queue);
            this.hash = System.identityHashCode(referent);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (this == other) {
                return true;
            }
            Object referent = get();
            return referent != null && other instanceof Key key && key.refersTo(referent);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
