package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells what a gateway has received on the temporary channel where it waits for its one reply. */
public final class Replies {
    private static final WeakIdentityMap<Object, Replies> BY_CHANNEL = new WeakIdentityMap<>();

    private final List<Consumer<@Nullable Object>> listeners = new ArrayList<>(1);
    private boolean isOver;

    private Replies() {}

    /** Advice for that channel's {@code receive}. */
    public static Advice.Exit receiving(Invocation call) {
        return (reply, thrown) -> of(call.self()).end().forEach(listener -> listener.accept(reply));
    }

    /** Whether a gateway waits on the channel in a message's header. A one-way gateway names a channel that drops everything. */
    static boolean isAwaitedOn(@Nullable Object channel) {
        return channel != null
                && channel.getClass().getName().matches(".*\\$(Temporary|Mono|Future)ReplyChannel")
                && !of(channel).isOver();
    }

    /** The listener gets the reply, or null if the gateway has given up or has had its reply already. */
    static void whenReceived(Object channel, Consumer<@Nullable Object> listener) {
        if (!channel.getClass().getSimpleName().startsWith("Temporary")) {
            listener.accept(channel); // An asynchronous gateway's caller holds a future, which shows a missing reply.
        } else if (!of(channel).add(listener)) {
            listener.accept(null);
        }
    }

    private static Replies of(Object channel) {
        return BY_CHANNEL.computeIfAbsent(channel, Replies::new);
    }

    private synchronized boolean isOver() {
        return isOver;
    }

    private synchronized boolean add(Consumer<@Nullable Object> listener) {
        return !isOver && listeners.add(listener);
    }

    private synchronized List<Consumer<@Nullable Object>> end() {
        isOver = true;
        List<Consumer<@Nullable Object>> due = List.copyOf(listeners);
        listeners.clear();
        return due;
    }
}
