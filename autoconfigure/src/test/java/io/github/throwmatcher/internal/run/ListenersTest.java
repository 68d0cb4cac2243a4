package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.internal.run.Mailing.LOST;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.jms.JmsApp;
import io.github.throwmatcher.internal.source.jms.JmsListeners;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

class ListenersTest {

    @Test
    void aListenersLostExceptionFailsTheTestThatSentTheMessage() {
        Launch.of(Sending.class, Launch.PARALLEL)
                .blames(1, LOST)
                .reportOf("guilty")
                .hasFact("lost", "the queue 'plain'");
    }

    @Fixture
    @SpringJUnitConfig({JmsApp.class, JmsListeners.class})
    @TestPropertySource(properties = {"throwmatcher.lost-exceptions=fail"})
    @DirtiesContext
    static class Sending {

        @Autowired
        JmsTemplate jms;

        @Test
        void guilty() {
            jms.convertAndSend("reply", Scripts.of(Late.failing("lost")));
        }

        @Test
        void matched(@Autowired ThrowMatcher matcher) {
            matcher.catchAndMatch(this::guilty, Boom.class);
        }

        @RepeatedTest(10)
        void quiet() {
            jms.convertAndSend("reply", "quiet");
        }
    }
}
