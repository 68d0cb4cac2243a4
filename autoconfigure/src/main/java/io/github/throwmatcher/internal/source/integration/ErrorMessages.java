package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.support.Envelopes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.messaging.Message;
import org.springframework.messaging.MessageChannel;
import org.springframework.messaging.support.ChannelInterceptor;
import org.springframework.messaging.support.ErrorMessage;

/**
 * Raises the exception in each error message that a call's thread or work sends to one channel. That is how Spring Integration
 * passes on whatever a flow throws where no sender can catch it.
 */
final class ErrorMessages implements ChannelInterceptor {

    private final String channel;

    /** Raised when the send has ended, so that the error flow has run by the time that the assertion returns. */
    @SuppressWarnings("ThreadLocalUsage") // One for each channel, and emptied after each use.
    private final ThreadLocal<@Nullable Runnable> afterSend = new ThreadLocal<>();

    ErrorMessages(String channel) {
        this.channel = channel;
    }

    @Override
    public Message<?> preSend(Message<?> message, MessageChannel to) {
        if (message instanceof ErrorMessage error && TrackedWork.threadHasOwner()) {
            hear(error, TrackedWork.unawaited(new Source()));
        }
        return message;
    }

    @Override
    public void afterSendCompletion(
            @Nullable Message<?> message, MessageChannel to, boolean sent, @Nullable Exception failure) {
        raisePending();
    }

    private void hear(ErrorMessage error, TrackedWork sender) {
        Throwable exception = error.getPayload();
        List<Throwable> envelopes = Envelopes.open(exception);
        if (!Crossings.isNewFailure(envelopes.isEmpty() ? List.of(error) : envelopes, this, sender)) {
            return;
        }
        raisePending();
        Handling delivery = Handling.current();
        // A gateway is waiting for the error flow's answer, and gives that to its caller.
        Fate fate = error.getHeaders().getReplyChannel() != null ? Fate.HANDLED : Fate.UNCAUGHT;
        if (delivery != null && fate == Fate.UNCAUGHT) {
            delivery.fail(exception); // The broker's container may yet try again.
        } else {
            afterSend.set(() -> sender.raise(exception, fate));
        }
    }

    private void raisePending() {
        Runnable pending = afterSend.get();
        if (pending != null) {
            afterSend.set(null);
            pending.run();
        }
    }

    /** An object of its own for each error, since exceptions with the same source may be taken for one. */
    private final class Source {
        @Override
        public String toString() {
            return "an error message on the channel '" + channel + "'";
        }
    }
}
