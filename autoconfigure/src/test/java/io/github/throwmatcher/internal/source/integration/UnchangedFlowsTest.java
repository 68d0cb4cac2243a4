package io.github.throwmatcher.internal.source.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Unchanged;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.integration.channel.AbstractMessageChannel;
import org.springframework.integration.channel.PublishSubscribeChannel;
import org.springframework.messaging.Message;
import org.springframework.messaging.MessageChannel;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

class UnchangedFlowsTest {

    @Test
    void repliesErrorMessagesAndInterceptorsAreTheSameOffOnAndUnderReport() {
        assertThat(Unchanged.assertInEachMode(Sending.class))
                .contains("fallback", "placed")
                .anyMatch(note -> note.contains("on a pool"));
    }

    @SpringJUnitConfig(Flows.class)
    static class Sending extends Unchanged {

        @Test
        void sends(@Autowired @Qualifier("errorChannel") PublishSubscribeChannel errors) throws InterruptedException {
            BlockingQueue<Message<?>> received = new LinkedBlockingQueue<>();
            errors.subscribe(received::add);

            note(context.getBean(Flows.Rates.class).of(Scripts.of(Worker.failing("no rate"))));
            note(context.getBean(Flows.Orders.class).place("quiet"));
            note(describe(catchThrowable(() -> send("direct", "on the caller's thread"))));
            for (String channel : List.of("executor", "broadcast", "retried")) {
                send(channel, "on a pool");
                Message<?> error = received.take();
                note(error.getClass() + " " + new TreeSet<>(error.getHeaders().keySet()));
                note(describe((Throwable) error.getPayload()));
                note(context.getBean(channel, AbstractMessageChannel.class).getInterceptors());
            }
            note(errors.getInterceptors());
        }

        private void send(String channel, String failure) {
            context.getBean(channel, MessageChannel.class)
                    .send(new GenericMessage<>(Scripts.of(Worker.failing(failure))));
        }
    }
}
