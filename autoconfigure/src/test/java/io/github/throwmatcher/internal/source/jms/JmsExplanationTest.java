package io.github.throwmatcher.internal.source.jms;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.run.Launch;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.NotWatched;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** A test that never uses the starter is told of its listener's crash, and finds its containers as they were. */
@ExtendWith(NotWatched.class)
class JmsExplanationTest {
    @Test
    void theListenersCrashIsAddedToTheFailure() {
        Throwable failure = Launch.of(Sending.class).blames(1).failureOf("guilty");

        assertThat(failure).hasMessage("the order was not booked");
        assertThat(failure.getSuppressed()[0]).hasMessageContainingAll("JmsListeners.run", "Boom");
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringJUnitConfig({JmsApp.class, JmsListeners.class})
    @DirtiesContext
    static class Sending {
        @Test
        void guilty(
                @Autowired JmsTemplate jms, @Autowired JmsApp app, @Autowired JmsListenerEndpointRegistry registry) {
            CountDownLatch handled = new CountDownLatch(1);
            app.handled = failure -> handled.countDown();
            List<Object> before = partsOf(registry);

            jms.convertAndSend("plain", Scripts.failing());
            Gate.await(handled);

            assertThat(partsOf(registry)).isEqualTo(before);
            throw new AssertionError("the order was not booked");
        }

        private static List<Object> partsOf(JmsListenerEndpointRegistry registry) {
            return registry.getListenerContainers().stream()
                    .map(AbstractMessageListenerContainer.class::cast)
                    .flatMap(container -> Stream.of(container.getMessageListener(), container.getErrorHandler()))
                    .toList();
        }
    }
}
