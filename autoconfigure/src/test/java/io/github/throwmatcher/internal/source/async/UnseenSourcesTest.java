package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.context.ApplicationContext;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.simp.SimpMessagingTemplate;
import org.springframework.messaging.simp.annotation.support.SimpAnnotationMethodMessageHandler;
import org.springframework.messaging.support.ExecutorSubscribableChannel;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.stereotype.Controller;

/** "Nothing was thrown" names what the context has and the hooks do not follow, and only that. */
class UnseenSourcesTest {

    @Test
    void aSourceThatIsOnlyEnabledIsNotNamed() {
        Background.bareContexts()
                .withUserConfiguration(Enabled.class)
                .withBean(SimpAnnotationMethodMessageHandler.class, UnseenSourcesTest::stomp)
                .run(context -> assertThat(unseenIn(context)).isEmpty());
    }

    @Test
    void oneThatIsInUseIsNamedWithTheWayToFollowIt() {
        Background.bareContexts()
                .withUserConfiguration(Enabled.class, Shop.class)
                .withBean(SimpAnnotationMethodMessageHandler.class, UnseenSourcesTest::stomp)
                .run(
                        context -> assertThat(unseenIn(context))
                                .containsExactly(
                                        "@Scheduled methods, which no call starts; call the method itself",
                                        "@MessageMapping methods over STOMP, unless you follow them with io.github.throwmatcher.spi.Work"));
    }

    @Test
    void aMockIsNeitherNamedNorCalled() {
        ScheduledTaskHolder mock = Mockito.mock(ScheduledTaskHolder.class);

        Background.bareContexts()
                .withBean(ScheduledTaskHolder.class, () -> mock)
                .run(context -> assertThat(unseenIn(context)).isEmpty());

        Mockito.verifyNoInteractions(mock);
    }

    private static List<String> unseenIn(ApplicationContext context) {
        return failureOf(() -> context.getBean(ThrowMatcher.class).catchAndMatch(() -> {})).facts("unseen").stream()
                .filter(fact -> !fact.startsWith("threads"))
                .toList();
    }

    private static SimpAnnotationMethodMessageHandler stomp() {
        ExecutorSubscribableChannel channel = new ExecutorSubscribableChannel();
        return new SimpAnnotationMethodMessageHandler(channel, channel, new SimpMessagingTemplate(channel));
    }

    @EnableScheduling
    @EnableKafka
    @EnableJms
    static class Enabled {}

    @Controller
    static class Shop {

        @Scheduled(initialDelay = 3_600_000)
        void cleanUp() {}

        @MessageMapping("chat")
        void chat(String text) {}
    }
}
