package io.github.throwmatcher.internal.source.rabbit;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.InATest;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.springframework.amqp.core.Queue;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.amqp.rabbit.connection.SimpleRoutingConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitAdmin;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.amqp.rabbit.listener.SimpleMessageListenerContainer;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Connection factories that are no beans, several brokers, and a test that is only listened to. */
@EnabledForJreRange(max = JRE.JAVA_22, disabledReason = "Qpid 9 calls Subject.getSubject, which Java 23 refuses")
class RabbitSetUpsTest {
    @Test
    void aQueueOfTheSameNameOnAnotherBrokerSaysNothingOfThisOne() throws Exception {
        listeningOn(RabbitBroker.another(), "counts")
                .run(other -> listeningOn(RabbitBroker.PORT, "counts").run(context -> {
                    RabbitTemplate rabbit = context.getBean(RabbitTemplate.class);
                    for (int round = 0; round < 5; round++) {
                        failureOf(() -> context.getBean(ThrowMatcher.class).assertNothingThrown(() -> {
                                    rabbit.convertAndSend(
                                            "counts", Scripts.of(() -> LockSupport.parkNanos(50_000_000)));
                                    rabbit.convertAndSend("counts", Scripts.failing());
                                }))
                                .isUnwanted();
                    }
                }));
    }

    @Test
    void aMessageOfATestThatIsOnlyListenedToHasNoHeaderAndItsListenersCrashIsKept() {
        listeningOn(RabbitBroker.PORT, "heard").run(context -> {
            RabbitTemplate rabbit = context.getBean(RabbitTemplate.class);
            CachingConnectionFactory unhooked = new CachingConnectionFactory("127.0.0.1", RabbitBroker.PORT);
            new RabbitAdmin(unhooked).declareQueue(new Queue("unheard"));
            CompletableFuture<Throwable> heard = new CompletableFuture<>();
            Capture test = Capture.listeningTo((entry, raised) -> heard.complete(raised.core()));

            InATest.within(test, () -> {
                rabbit.convertAndSend("unheard", "for the test");
                rabbit.convertAndSend("heard", Scripts.failing());
                return null;
            });

            assertThat(heard.get(30, TimeUnit.SECONDS)).isInstanceOf(Boom.class);
            assertThat(new RabbitTemplate(unhooked)
                            .receive("unheard", 30_000)
                            .getMessageProperties()
                            .getHeaders())
                    .isEmpty();
            test.close();
            unhooked.destroy();
        });
    }

    /** The only factory that is a bean routes to the real one. */
    private static ApplicationContextRunner listeningOn(int port, String queue) {
        CachingConnectionFactory ofTenant = new CachingConnectionFactory("127.0.0.1", port);
        new RabbitAdmin(ofTenant).declareQueue(new Queue(queue));
        ofTenant.resetConnection();
        SimpleRoutingConnectionFactory routing = new SimpleRoutingConnectionFactory();
        routing.setTargetConnectionFactories(Map.of("acme", ofTenant));
        routing.setDefaultTargetConnectionFactory(ofTenant);
        SimpleMessageListenerContainer container = new SimpleMessageListenerContainer(routing);
        container.setQueueNames(queue);
        container.setPrefetchCount(1);
        container.setReceiveTimeout(50);
        container.setDefaultRequeueRejected(false);
        container.setMessageListener(message -> Scripts.run(new String(message.getBody(), StandardCharsets.UTF_8)));
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withBean(SimpleRoutingConnectionFactory.class, () -> routing)
                .withBean(RabbitTemplate.class, () -> new RabbitTemplate(routing))
                .withBean(SimpleMessageListenerContainer.class, () -> container);
    }
}
