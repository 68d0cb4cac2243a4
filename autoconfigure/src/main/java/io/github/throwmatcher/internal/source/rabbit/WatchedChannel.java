package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.GetResponse;
import io.github.throwmatcher.internal.support.Proxies;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Stands between Spring and one real channel. It passes each call to the side that it is about, and takes our header off all that comes in. */
final class WatchedChannel implements Proxies.Interceptor {

    private final Channel channel;
    private final Publisher publisher;
    private final Receiver receiver;

    private WatchedChannel(Channel channel) {
        this.channel = channel;
        this.publisher = new Publisher(channel);
        this.receiver = new Receiver(channel);
        hearReturns();
        channel.addShutdownListener(cause -> {
            receiver.closed();
            publisher.closed(cause);
        });
    }

    static Channel around(Channel channel, boolean isTransacted) {
        WatchedChannel watched = new WatchedChannel(channel);
        if (isTransacted) {
            watched.publisher.beginTransactions();
        }
        return Proxies.around(channel, watched);
    }

    @Override
    public @Nullable Object intercept(Method method, @Nullable Object[] arguments, Proxies.Original original)
            throws Throwable {
        switch (method.getName()) {
            case "txSelect" -> publisher.beginTransactions();
            case "txRollback" -> publisher.endTransaction();
            case "confirmSelect" -> publisher.applicationAsksForConfirms();
            case "clearReturnListeners" -> {
                original.call();
                hearReturns();
                return null;
            }
            case "clearConfirmListeners" -> publisher.lostItsConfirmListener();
            default -> {}
        }
        return switch (method.getName()) {
            case "basicPublish" -> publisher.publish(arguments, original);
            case "txCommit" -> {
                Object answer = publisher.commit(original);
                receiver.queuesMayHaveChanged();
                yield answer;
            }
            case "getNextPublishSeqNo" -> Publisher.confirmsOnlyForUs(channel) ? (Object) 0L : original.call();
            case "basicConsume" -> receiver.consume(arguments, original);
            case "basicAck", "basicNack", "basicReject" -> receiver.settle(method.getName(), arguments, original);
            case "basicGet" -> {
                Object got = original.call();
                if (got instanceof GetResponse message) {
                    IdHeader.remove(message.getProps());
                }
                yield got;
            }
            default -> original.call();
        };
    }

    /** This listener is the channel's first, so the application's get the message without the header. */
    private void hearReturns() {
        channel.addReturnListener(returned -> {
            Published message = Published.of(returned.getProperties());
            if (message != null) {
                message.sender.hint("the broker has returned " + message + ": " + returned.getReplyText());
            }
            IdHeader.remove(returned.getProperties());
        });
    }
}
