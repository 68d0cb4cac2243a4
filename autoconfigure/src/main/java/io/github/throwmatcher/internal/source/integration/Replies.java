package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells what a gateway has received on the temporary channel where it waits for its one reply. */
public final class Replies {

    private static final WeakIdentityMap<Object, Replies> BY_CHANNEL = new WeakIdentityMap<>();

    private final List<Consumer<@Nullable Object>> listeners = new ArrayList<>(1);
    private volatile boolean isOver;

    private Replies() {}

    public static Replies of(Object channel) {
        return BY_CHANNEL.computeIfAbsent(channel, Replies::new);
    }

    /** Whether a gateway waits on the channel in a message's header. A one-way gateway names a channel that drops everything. */
    static boolean isAwaitedOn(@Nullable Object channel) {
        return channel != null
                && channel.getClass().getName().matches(".*\\$(Temporary|Mono)ReplyChannel")
                && !of(channel).isOver();
    }

    /** The gateway has its reply or, with null, has given up. */
    public synchronized void end(@Nullable Object reply) {
        isOver = true;
        listeners.forEach(listener -> listener.accept(reply));
        listeners.clear();
    }

    /** The listener gets the reply, or null if the gateway has given up or has had its reply already. */
    synchronized void whenReceived(Consumer<@Nullable Object> listener) {
        if (isOver) {
            listener.accept(null);
        } else {
            listeners.add(listener);
        }
    }

    boolean isOver() {
        return isOver;
    }
}
