package io.github.throwmatcher.internal.source.jms;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Gate;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.MessageListenerContainer;

class JmsSwitchTest {

    private final ApplicationContextRunner contexts = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
            .withUserConfiguration(JmsApp.class, Recording.class)
            .withPropertyValues("cached=false");

    @Test
    void theApplicationSeesTheSameWithTheSwitchOnAndOff() {
        List<List<String>> seen = new ArrayList<>();
        for (boolean on : List.of(true, false)) {
            contexts.withPropertyValues("throwmatcher.unfollow=" + (on ? "" : "jms"))
                    .run(context -> {
                        List<String> events = context.getBean(Recording.class).events;
                        CountDownLatch attempts = new CountDownLatch(2);
                        context.getBean(JmsApp.class).handled = failure -> {
                            events.add(failure + " of " + failure.getCause());
                            attempts.countDown();
                        };

                        Failure failure = failureOf(() -> context.getBean(ThrowMatcher.class)
                                .catchAndMatch(
                                        () -> context.getBean(JmsTemplate.class).convertAndSend("recorded", "body"),
                                        IOException.class));

                        Gate.await(attempts);
                        assertThat(failure.facts("unseen")
                                        .contains("JMS listeners, which throwmatcher.unfollow leaves out"))
                                .isEqualTo(!on);
                        assertThat(AopUtils.isAopProxy(context.getBean(ConnectionFactory.class)))
                                .isEqualTo(on);
                        seen.add(events);
                    });
        }

        assertThat(seen.get(0)).hasSize(4).isEqualTo(seen.get(1));
    }

    @Test
    void aContainerOfAnotherKindLeavesNoVerdict() {
        MessageListenerContainer foreign = mock();

        contexts.withPropertyValues("throwmatcher.follow=jms")
                .withBean(MessageListenerContainer.class, () -> foreign)
                .run(context -> {
                    when(foreign.isRunning()).thenReturn(true);
                    failureOf(() -> context.getBean(ThrowMatcher.class)
                                    .assertNothingThrown(() ->
                                            context.getBean(JmsTemplate.class).convertAndSend("nobody", "body")))
                            .hasFact("reason", "whose listeners cannot be hooked");
                    when(foreign.isRunning()).thenReturn(false);
                });
    }

    static class Recording {

        final List<String> events = new CopyOnWriteArrayList<>();

        @JmsListener(destination = "recorded")
        void record(Message message) throws JMSException {
            List<?> properties = Collections.list((Enumeration<?>) message.getPropertyNames());
            events.add(message.getBody(String.class) + " " + message.getJMSRedelivered() + " " + properties);
            throw new Boom("refused");
        }
    }
}
