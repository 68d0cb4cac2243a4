package io.github.throwmatcher.internal.source.messages;

import org.jspecify.annotations.Nullable;

/** Who gets one copy of a message: a consumer group, a queue's listeners, one subscriber of a topic. */
public interface Recipient {

    /** A key that is equal for all that compete for the same messages, in any context. */
    Object key();

    /** Names the destination and the listener. */
    String describe();

    /** Why a message may not have reached its listener. */
    String whyUndelivered(@Nullable Object messageId);
}
