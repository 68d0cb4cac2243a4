package io.github.throwmatcher.internal.source.messages;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.run.Launch;
import io.github.throwmatcher.internal.source.jms.JmsApp;
import io.github.throwmatcher.internal.source.jms.JmsListeners;
import io.github.throwmatcher.internal.source.kafka.KafkaApp;
import io.github.throwmatcher.internal.source.rabbit.RabbitApp;
import io.github.throwmatcher.internal.support.Agent;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.Unchanged;
import jakarta.jms.ConnectionFactory;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.mockito.Mockito;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;
import org.springframework.kafka.test.context.EmbeddedKafka;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Brokers are followed by default, and a test that never uses the product must not be able to tell. */
public @EnabledForJreRange(max = JRE.JAVA_22, disabledReason = "Qpid 9 calls Subject.getSubject, which Java 23 refuses")
class UntouchedBrokersTest {

    public static ApplicationContextRunner contextsWithEveryBroker(String kafka) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withUserConfiguration(
                        KafkaApp.class, JmsApp.class, RabbitApp.class, RabbitApp.Plain.class, Listeners.class)
                .withPropertyValues("spring.embedded.kafka.brokers=" + kafka, "name=untouched.", "cached=false");
    }

    @Test
    void beansAndListenersKeepTheirClassesAndNoAgentAttaches() throws Exception {
        assertThat(Jvm.run(List.of(), Unaware.class).lines()).contains("attached: false");
    }

    @Test
    void messagesAndErrorHandlersAreTheSameOffOnAndUnderReport() {
        assertThat(Unchanged.assertInEachMode(Sending.class))
                .filteredOn(note -> note.contains("Boom] refused"))
                .hasSize(3);
    }

    @Test
    void aTestThatFailsAfterEachBrokersListenerHasCrashedIsToldOfAll() {
        Throwable failure = Launch.of(Surprised.class).blames(1).failureOf("guilty");

        assertThat(failure.getSuppressed()[0].getMessage())
                .contains("topic 'compared'", "a message for Refusing.refuse", "from the queue 'compared'");
    }

    static class Surprised extends Sending {

        @Test
        void guilty(@Autowired Refusing listeners) throws InterruptedException {
            sends(listeners);
            sends(listeners); // Once a listener has its second message, its container is done with the first.
            throw new AssertionError("nothing was booked");
        }
    }

    @SpringJUnitConfig({KafkaApp.class, JmsApp.class, RabbitApp.class, Refusing.class})
    @EmbeddedKafka(topics = "compared", partitions = 1)
    static class Sending extends Unchanged {

        @Test
        @SuppressWarnings("unchecked")
        void sends(@Autowired Refusing listeners) throws InterruptedException {
            context.getBean(JmsApp.class).handled = failure -> listeners.seen.add(describe(failure));
            context.getBean(KafkaApp.class).recovered = failure -> listeners.seen.add(describe(failure));
            context.getBean(RabbitApp.class).handled = failure -> listeners.seen.add(describe(failure));
            List<Runnable> sends = List.of(
                    () -> context.getBean(KafkaTemplate.class)
                            .send("compared", "body")
                            .join(),
                    () -> context.getBean(RabbitTemplate.class).convertAndSend("compared", "body"),
                    () -> context.getBean(JmsTemplate.class).convertAndSend("compared", "body"));

            for (Runnable send : sends) {
                send.run();
                note(listeners.seen.take());
                note(listeners.seen.take());
            }
        }
    }

    /** Each listener notes the names of its message's headers, and then throws. */
    static class Refusing {

        final BlockingQueue<String> seen = new LinkedBlockingQueue<>();

        @KafkaListener(id = "compared", topics = "compared")
        @JmsListener(destination = "compared")
        @RabbitListener(queuesToDeclare = @org.springframework.amqp.rabbit.annotation.Queue("compared"))
        void refuse(org.springframework.messaging.Message<String> message) {
            seen.add(message.getPayload() + " "
                    + new TreeSet<>(message.getHeaders().keySet()));
            throw new Boom("refused");
        }
    }

    static final class Unaware {

        private Unaware() {}

        public static void main(String[] none) {
            EmbeddedKafkaKraftBroker kafka = new EmbeddedKafkaKraftBroker(1, 1, "untouched");
            kafka.afterPropertiesSet();
            try {
                contextsWithEveryBroker(kafka.getBrokersAsString()).run(Unaware::use);
                System.out.println("\nattached: " + Agent.isAttached());
            } catch (AssertionError | RuntimeException failure) {
                failure.printStackTrace(System.out);
            }
            kafka.destroy();
            System.exit(0);
        }

        @SuppressWarnings("unchecked")
        private static void use(ApplicationContext context) throws Exception {
            Listeners listeners = context.getBean(Listeners.class);
            context.getBean(JmsTemplate.class).convertAndSend("untouched", "body");
            context.getBean(KafkaTemplate.class).send("untouched", "body").join();
            context.getBean(RabbitTemplate.class)
                    .convertAndSend("untouched.plain", Scripts.of(listeners.received::countDown));
            Gate.await(listeners.received);

            for (Class<?> type : List.of(
                    JmsTemplate.class, KafkaTemplate.class, RabbitTemplate.class, CachingConnectionFactory.class)) {
                assertThat(context.getBean(type)).isExactlyInstanceOf(type);
            }
            assertThat(context.getBean(DefaultMessageListenerContainer.class).getMessageListener())
                    .isSameAs(listeners.ofJms);
            assertThat(context.getBean(KafkaMessageListenerContainer.class)
                            .getContainerProperties()
                            .getMessageListener())
                    .isSameAs(listeners.ofKafka);
            assertThat(context.getBean(ConnectionFactory.class)).isInstanceOf(ActiveMQConnectionFactory.class);
            try (var consumer = context.getBean(ConsumerFactory.class).createConsumer()) {

                assertThat(consumer).isInstanceOf(KafkaConsumer.class);
            }
        }
    }

    @Test
    void spyOnAConnectionFactoryStaysASpyAndASendThroughItNamesFollow() {
        ApplicationContextRunner contexts = new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withUserConfiguration(JmsApp.class, JmsListeners.class)
                .withInitializer(context -> context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
                    @Override
                    public Object postProcessAfterInitialization(Object bean, String name) {
                        return bean instanceof ConnectionFactory ? Mockito.spy(bean) : bean;
                    }
                }))
                .withPropertyValues("cached=false");

        contexts.run(context -> {
            assertThat(AopUtils.isAopProxy(context.getBean(ConnectionFactory.class)))
                    .isFalse();
            failureOf(() -> context.getBean(ThrowMatcher.class)
                            .assertNothingThrown(
                                    () -> context.getBean(JmsTemplate.class).convertAndSend("plain", "body")))
                    .hasFact("fix", "throwmatcher.follow=jms");
        });
        contexts.withPropertyValues("throwmatcher.follow=jms")
                .run(context -> Scripts.assertFollowed(
                        context.getBean(ThrowMatcher.class),
                        body -> context.getBean(JmsTemplate.class).convertAndSend("plain", body)));
    }

    @Test
    void sendToAListenerInAContextWithNoHooksIsNoSilentPass() {
        new ApplicationContextRunner()
                .withUserConfiguration(JmsApp.class, JmsListeners.class)
                .run(context -> {
                    ThrowMatcher matcher = ThrowMatcher.create();
                    JmsTemplate jms = context.getBean(JmsTemplate.class);

                    failureOf(() -> matcher.assertNothingThrown(() -> jms.convertAndSend("plain", "body")))
                            .hasFact("fix", "ThrowMatcherAutoConfiguration");
                    matcher.assertNothingThrown(() -> jms.convertAndSend("nobody's", "body"));
                });
    }

    static class Listeners {

        final CountDownLatch received = new CountDownLatch(3);
        final jakarta.jms.MessageListener ofJms = message -> received.countDown();
        final org.springframework.kafka.listener.MessageListener<Object, Object> ofKafka =
                record -> received.countDown();

        @KafkaListener(id = "untouched-method", topics = "untouched")
        @JmsListener(destination = "untouched-method")
        void take(String body) {}

        @Bean
        DefaultMessageListenerContainer jmsContainer(ConnectionFactory connections) {
            DefaultMessageListenerContainer container = new DefaultMessageListenerContainer();
            container.setConnectionFactory(connections);
            container.setDestinationName("untouched");
            container.setMessageListener(ofJms);
            return container;
        }

        @Bean
        KafkaMessageListenerContainer<Object, Object> kafkaContainer(ConsumerFactory<Object, Object> consumers) {
            ContainerProperties properties = new ContainerProperties("untouched");
            properties.setGroupId("untouched");
            properties.setMessageListener(ofKafka);
            return new KafkaMessageListenerContainer<>(consumers, properties);
        }
    }
}
