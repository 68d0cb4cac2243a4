package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.source.messages.Handling;
import io.github.throwmatcher.internal.support.Envelopes;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Stacks;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.messaging.support.ErrorMessage;

/**
 * Raises the exception in each error message that Spring Integration sends. That is how it passes on whatever a flow
 * throws where no sender can catch it. This is advice in its classes, so a channel's interceptors stay the application's.
 */
public final class ErrorMessages {
    /** The classes that only copy a message, or make one of whatever they are given. */
    private static final Pattern COPYING = Pattern.compile(".*(MessageBuilder|MessageHistory|MessageConverter).*");

    /** The exceptions that Spring has caught and put into an error message. One that a test has put there was not thrown. */
    private static final WeakIdentityMap<Object, Boolean> CAUGHT = new WeakIdentityMap<>();

    private ErrorMessages() {}

    /** Advice for the constructors of {@code ErrorMessage}. */
    public static void made(Invocation call) {
        String maker = Stacks.nearestClass(name -> name.matches("org\\.springframework\\..*(Error|Advice)Message"));
        if (maker.startsWith("org.springframework.") && !COPYING.matcher(maker).matches()) {
            CAUGHT.put(call.argument(0, Throwable.class), true);
        }
    }

    /** Advice for {@code send} of a channel. The exception is raised at its end, so that the error flow has run by then. */
    public static Advice.@Nullable Exit sending(Invocation call) {
        ErrorMessage error = caughtErrorIn(call);
        if (error == null) {
            return null;
        }
        Throwable exception = error.getPayload();
        String source = "an error message on the channel '" + PrivateField.read(call.self(), "beanName") + "'";
        if (!TrackedWork.threadHasOwner()) {
            if (!Replies.isAwaitedOn(error.getHeaders().getReplyChannel())) {
                Unowned.raise(Raised.inBackground(exception, source, Fate.LOGGED));
            }
            return null;
        }
        TrackedWork sender = TrackedWork.unawaited(source);
        List<Throwable> envelopes = Envelopes.open(exception);
        if (!Crossings.isNewFailure(envelopes.isEmpty() ? List.of(error) : envelopes, call.self(), sender)) {
            return null;
        }
        Object replyChannel = error.getHeaders().getReplyChannel();
        if (replyChannel != null && Replies.isAwaitedOn(replyChannel)) {
            // A gateway gives its caller what the error flow answers, or what that throws.
            Replies replies = Replies.of(replyChannel);
            replies.whenReceived(reply -> sender.raise(exception, reply != null ? Fate.HANDLED : Fate.UNCAUGHT));
            return (result, thrown) -> {
                if (thrown != null) {
                    replies.end(thrown);
                } else if (!replies.isOver()
                        && replyChannel.getClass().getName().endsWith("$MonoReplyChannel")) {
                    sender.failInFuture(exception, replies::isOver); // A reactive gateway never gives up on its reply.
                }
            };
        }
        Handling delivery = Handling.current();
        if (delivery != null) {
            delivery.fail(exception); // The broker's container may yet try again.
            return null;
        }
        return (result, thrown) -> sender.raise(exception, Fate.UNCAUGHT);
    }

    /** Advice for {@code send} of the channel on which a gateway waits. It takes one message, and drops any other. */
    @SuppressWarnings("ReferenceEquality")
    public static void sendingToGateway(Invocation call) {
        ErrorMessage error = TrackedWork.threadHasOwner() ? caughtErrorIn(call) : null;
        if (error != null) {
            TrackedWork sender = TrackedWork.unawaited("an error message that came after the gateway's reply");
            Replies.of(call.self()).whenReceived(reply -> {
                if (reply != error) {
                    Envelopes.open(error.getPayload());
                    sender.raise(error.getPayload(), Fate.UNCAUGHT);
                }
            });
        }
    }

    private static @Nullable ErrorMessage caughtErrorIn(Invocation call) {
        return call.argument(0) instanceof ErrorMessage error && CAUGHT.get(error.getPayload()) != null ? error : null;
    }
}
