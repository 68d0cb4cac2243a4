package io.github.throwmatcher.internal.source.kafka;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.internal.source.messages.Scripts.assertNotWaitedFor;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.source.jms.JmsApp;
import io.github.throwmatcher.internal.source.jms.JmsListeners;
import io.github.throwmatcher.internal.source.messages.Ledger;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Polling;
import io.github.throwmatcher.testing.Worker;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.serialization.IntegerDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.Events;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.DefaultShareConsumerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.listener.ShareKafkaMessageListenerContainer;
import org.springframework.kafka.support.serializer.DeserializationException;
import org.springframework.kafka.test.EmbeddedKafkaBroker;
import org.springframework.kafka.test.context.EmbeddedKafka;
import org.springframework.kafka.test.utils.ContainerTestUtils;
import org.springframework.kafka.test.utils.KafkaTestUtils;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@SpringJUnitConfig({KafkaApp.class, KafkaListeners.class, JmsApp.class, JmsListeners.class})
@TestPropertySource(properties = {"throwmatcher.timeout=60s"})
@EmbeddedKafka(
        partitions = 1,
        topics = {
            "plain",
            "two",
            "retry",
            "retry-held",
            "retry-transactional",
            "forever",
            "forwarded",
            "forwarded-retry",
            "forwarded-dlt",
            "filtered",
            "swallowed",
            "stopped",
            "latest",
            "committed",
            "pattern",
            "split",
            "batch",
            "retry-batch",
            "named",
            "named-held",
            "manual",
            "future",
            "mono",
            "reply",
            "guarded",
            "nobody",
            "compared-on",
            "compared-off",
            "rival",
            "ending-0",
            "ending-1",
            "ending-2",
            "raw-0",
            "raw-1",
            "raw-2",
            "shared",
            "lost"
        },
        brokerProperties = {
            "offsets.topic.num.partitions=1",
            "transaction.state.log.replication.factor=1",
            "transaction.state.log.min.isr=1",
            "transaction.state.log.num.partitions=1"
        })
@DirtiesContext
@SuppressWarnings("FutureReturnValueIgnored")
class KafkaTest {

    private static final Duration A_WHILE = Duration.ofMillis(700);

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    KafkaTemplate<Object, Object> kafka;

    @Autowired
    KafkaListenerEndpointRegistry registry;

    @Autowired
    KafkaApp app;

    @ParameterizedTest
    @ValueSource(
            strings = {"plain", "two", "pattern", "batch", "named", "manual", "future", "mono", "reply", "swallowed"})
    void theListenerIsFollowed(String topic) {
        assertFollowed(matcher, to(topic));
    }

    @ParameterizedTest
    @ValueSource(strings = {"retry", "retry-held", "retry-batch", "retry-transactional", "forwarded"})
    void theLastAttemptCounts(String topic) {
        assertFollowed(matcher, to(topic));
        assertThat(matcher.catchAndMatch(() -> kafka.send(topic, Scripts.failing(3, new AtomicInteger()))))
                .hasMessage("attempt 3");

        AtomicInteger attempts = new AtomicInteger();
        failureOf(() -> matcher.catchAndMatch(() -> kafka.send(topic, Scripts.failing(2, attempts))))
                .isNothingThrown()
                .hasFact("hint", "only a listener's last attempt counts");
        assertThat(attempts).hasValue(3);
        matcher.from(Origin.BACKGROUND)
                .catchAndMatch(() -> kafka.send(topic, Scripts.failing(1, new AtomicInteger())), "attempt 1");
    }

    @Test
    void theSendAndItsDeliveryAreBothAwaited() {
        assertThat(matcher.assertNothingThrown(() -> kafka.send("plain", "quiet")))
                .isCompleted();
        matcher.catchAndMatch(() -> kafka.send("plain", Scripts.failing()), Boom.class);
        matcher.catchAndMatch(
                () -> kafka.send("plain", "x".repeat(2_000_000)), org.springframework.kafka.KafkaException.class);
        failureOf(() -> matcher.assertNothingThrown(() -> kafka.send("plain", Scripts.failing())))
                .hasFact("but was", "Boom")
                .hasFact("from", "the delivery from the topic 'plain' to the listener 'plain'");
        matcher.catchAndMatch(() -> kafka.send("named", Scripts.failing()), BatchListenerFailedException.class);
    }

    @Test
    void withNoListenerForItThereIsNoWait() {
        assertNotWaitedFor(matcher, to("nobody"));
        assertNotWaitedFor(matcher, to("stopped"));
        assertNotWaitedFor(matcher, to("filtered"));
        assertNotWaitedFor(matcher, body -> kafka.send("plain", "skipped", body));
    }

    @Test
    void aMessageFromBeforeTheCallNeverCounts() {
        kafka.send("plain", Scripts.failing());

        matcher.assertNothingThrown(() -> kafka.send("plain", "quiet"));
    }

    @Test
    void aRecordThatCannotBeRead() {
        matcher.catchAndMatch(() -> kafka.send("guarded", "no integer"), DeserializationException.class);
        failureOf(() -> matcher.assertNothingThrown(() -> kafka.send("guarded", "no integer")))
                .isUnwanted();
        failureOf(() -> matcher.catchAndMatch(() -> kafka.send("guarded", "four")))
                .isNothingThrown();
        failureOf(() -> matcher.catchAndMatch(() -> kafka.send("guarded", "no integer"), Boom.class))
                .isDifferent();
    }

    @Test
    void aDeserializerThatThrowsOutOfThePoll() {
        assertLastWord("raw", IntegerDeserializer.class, "no integer", RecordDeserializationException.class);
    }

    @Test
    void anErrorThatEndsTheConsumer() {
        String body = Scripts.of(() -> {
            throw new LinkageError("fatal");
        });

        assertLastWord("ending", StringDeserializer.class, body, LinkageError.class);
    }

    @Test
    void aPartitionThatTheListenerIsNotAssignedMeansNoWait() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", app.brokers))) {
            admin.createPartitions(Map.of("split", NewPartitions.increaseTo(2)))
                    .all()
                    .get();
        }

        assertNotWaitedFor(matcher, body -> kafka.send("split", 1, null, body));
        assertFollowed(matcher, body -> kafka.send("split", 0, null, body));
    }

    @Test
    void aContainerThatHasLostItsHookLeavesNoVerdict() {
        contexts("shared", true).run(context -> {
            MessageListenerContainer container =
                    context.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer("shared");
            ((AbstractMessageListenerContainer<?, ?>) container).setRecordInterceptor((record, consumer) -> record);

            failureOf(() -> context.getBean(ThrowMatcher.class).assertNothingThrown(() -> send(context, "shared", "")))
                    .hasFact("reason", "a container that has no hook, or has lost it");
        });
    }

    @Test
    void aShareConsumerLeavesNoVerdict() {
        ContainerProperties properties = new ContainerProperties("shared");
        properties.setGroupId("shared");
        properties.setMessageListener((MessageListener<Object, Object>) record -> {});
        DefaultShareConsumerFactory<Object, Object> consumers = new DefaultShareConsumerFactory<>(Map.of(
                "bootstrap.servers", app.brokers,
                "key.deserializer", StringDeserializer.class,
                "value.deserializer", StringDeserializer.class));

        contexts("lost", true)
                .withBean(
                        MessageListenerContainer.class,
                        () -> new ShareKafkaMessageListenerContainer<>(consumers, properties))
                .run(context -> failureOf(() -> context.getBean(ThrowMatcher.class)
                                .assertNothingThrown(() -> send(context, "shared", "")))
                        .hasFact("reason", "a container that has no hook"));
    }

    @Test
    void aListenersLostExceptionFailsTheTestThatSentTheRecord() {
        Events tests = Fixtures.launch(Losing.class, Map.of());

        assertThat(tests.succeeded().count()).isEqualTo(2);
        assertThat(tests.failed().list()).singleElement().satisfies(failed -> {
            assertThat(failed.getTestDescriptor().getDisplayName()).isEqualTo("guilty()");
            assertThat(failed.getRequiredPayload(TestExecutionResult.class)
                            .getThrowable()
                            .orElseThrow())
                    .hasMessageContaining("the topic 'lost'")
                    .hasCauseInstanceOf(Boom.class);
        });
    }

    @Test
    void transactions(@Autowired @Qualifier("transactionalTemplate") KafkaTemplate<Object, Object> template) {
        Function<String, Consumer<String>> aborted = topic -> body -> assertThatIllegalStateException()
                .isThrownBy(() -> template.executeInTransaction(sender -> {
                    sender.send(topic, body).join();
                    throw new IllegalStateException();
                }));

        assertFollowed(matcher, body -> template.executeInTransaction(sender -> sender.send("committed", body)));
        assertNotWaitedFor(matcher, aborted.apply("committed"));
        assertFollowed(matcher, aborted.apply("plain"));
    }

    @Test
    void aBatchThatIsSharedHasNoVerdictUnlessItsFailureNamesARecord() {
        failureOf(() -> inSharedBatch("batch", Scripts.failing(), "quiet"))
                .hasHeadline("Background work could not be followed")
                .hasFact("reason", "held messages that the call had not sent, and it failed with");
        inSharedBatch("batch", "quiet", "quiet");
        for (String topic : List.of("named", "named-held")) {
            inSharedBatch(topic, Scripts.failing(), "quiet");
            failureOf(() -> inSharedBatch(topic, Scripts.failing(), Scripts.of(Worker.failing("ours"))))
                    .hasFact("but was", "ours");
        }
    }

    @Test
    void workThatASharedBatchStartsIsNoOnes(@Autowired Worker worker) {
        failureOf(() -> inSharedBatch("batch", "quiet", Scripts.of(() -> worker.run(() -> {}))))
                .hasFact("reason", "it started further work");
    }

    @Test
    void chains(@Autowired Worker worker, @Autowired JmsTemplate jms) {
        assertFollowed(matcher, body -> {
            String viaAsync = Scripts.of(() -> worker.run(Late.run(() -> kafka.send("reply", body))));
            try {
                MockMvcBuilders.standaloneSetup(new Sending(to("plain")))
                        .build()
                        .perform(get("/" + viaAsync));
            } catch (Exception failure) {
                throw new IllegalStateException(failure);
            }
        });
        assertFollowed(matcher, body -> kafka.send("plain", Scripts.of(() -> jms.convertAndSend("plain", body))));
        assertFollowed(matcher, body -> jms.convertAndSend("plain", Scripts.of(() -> kafka.send("plain", body))));
    }

    @Test
    void aTimeoutNamesUnlimitedRetries() {
        CountDownLatch retried = new CountDownLatch(2);
        String body = Scripts.of(() -> {
            retried.countDown();
            throw new Boom("for ever");
        });

        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> {
                    kafka.send("forever", body);
                    Gate.await(retried);
                }))
                .isTimeout()
                .hasFact("waiting", "the topic 'forever' to the listener 'forever'")
                .hasFact("waiting", "is still being retried");
        container("forever").stop();
    }

    @Test
    void aTimeoutNamesAConsumerThatSkippedTheRecord() {
        MessageListenerContainer latest = container("latest");
        Gate sent = new Gate();
        SimpleAsyncTaskExecutor afterTheSend = new SimpleAsyncTaskExecutor();
        afterTheSend.setTaskDecorator(task -> () -> {
            sent.pass();
            task.run();
        });
        latest.getContainerProperties().setListenerTaskExecutor(afterTheSend);
        latest.getContainerProperties().setConsumerStartTimeout(Duration.ofMillis(1));
        latest.start();

        failureOf(() -> matcher.within(A_WHILE).assertNothingThrown(() -> {
                    kafka.send("latest", Scripts.failing()).join();
                    sent.open();
                    ContainerTestUtils.waitForAssignment(latest, 1);
                }))
                .hasFact("waiting", "auto.offset.reset=latest");
    }

    @Test
    void anotherContextInTheSameGroupIsFollowedOrNamed() {
        contexts("rival", true).run(sender -> {
            ThrowMatcher own = sender.getBean(ThrowMatcher.class);
            Consumer<String> send = body -> send(sender, "rival", body);
            MessageListenerContainer container =
                    sender.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer("rival");
            for (boolean hooked : List.of(true, false)) {
                container.stop();
                contexts("rival", hooked).withPropertyValues("client=a").run(rival -> {
                    container.start();
                    ContainerTestUtils.waitForAssignment(
                            rival.getBean(KafkaListenerEndpointRegistry.class).getListenerContainer("rival"), 1);
                    if (hooked) {
                        assertFollowed(own, send);
                    } else {
                        failureOf(() -> own.within(A_WHILE).assertNothingThrown(() -> {
                                    send.accept("taken");
                                    sender.getBean(KafkaTemplate.class).flush();
                                }))
                                .hasFact("waiting", "another context or process in the same group");
                    }
                });
            }
        });
    }

    @Test
    void theApplicationSeesTheSameWithTheSwitchOnAndOff(@Autowired EmbeddedKafkaBroker broker) {
        List<List<String>> seen = new ArrayList<>();
        for (boolean on : List.of(true, false)) {
            String topic = on ? "compared-on" : "compared-off";
            contexts(topic, on).withBean(SimpleMeterRegistry.class).run(context -> {
                KafkaApp compared = context.getBean(KafkaApp.class);
                compared.recovered = exception -> compared.events.add("recovered " + exception.getCause());
                @SuppressWarnings("unchecked")
                KafkaTemplate<Object, Object> template = context.getBean(KafkaTemplate.class);
                CountDownLatch last = new CountDownLatch(1);

                Failure failure = failureOf(() -> context.getBean(ThrowMatcher.class)
                        .catchAndMatch(
                                () -> {
                                    template.send(topic, Scripts.of(Worker.failing("refused")));
                                    template.send(topic, "skipped", "body");
                                    template.send(topic, Scripts.of(last::countDown));
                                    Gate.await(last);
                                },
                                IOException.class));

                assertThat(failure.facts("unseen").contains("Kafka listeners, which throwmatcher.unfollow leaves out"))
                        .isEqualTo(!on);
                MeterRegistry meters = context.getBean(MeterRegistry.class);
                compared.events.add(
                        0,
                        meters.getMeters().stream()
                                .map(meter -> meter.getId().getName())
                                .sorted()
                                .toList()
                                .toString());
                context.getBean(KafkaListenerEndpointRegistry.class).stop();
                compared.events.add("committed "
                        + KafkaTestUtils.getCurrentOffset(broker.getBrokersAsString(), topic, topic, 0)
                                .offset());
                seen.add(compared.events);
            });
        }

        assertThat(seen.get(0))
                .isEqualTo(seen.get(1))
                .contains("intercept with 0 headers", "committed 3")
                .anyMatch(event -> event.contains("spring.kafka.listener"));
    }

    @Test
    void aListenerThatOvertakesTheAcknowledgementIsStillKnown(
            @Autowired DefaultKafkaProducerFactory<Object, Object> producers) {
        KafkaTemplate<Object, Object> slow =
                new KafkaTemplate<>(producers, Map.of("interceptor.classes", SlowAcknowledgement.class.getName()));

        assertFollowed(matcher, body -> slow.send("plain", body));
        slow.destroy();
    }

    @Test
    void withNoAcknowledgementThereIsNoVerdict(@Autowired DefaultKafkaProducerFactory<Object, Object> producers) {
        KafkaTemplate<Object, Object> blind = new KafkaTemplate<>(producers, Map.of("acks", "0"));

        failureOf(() -> matcher.assertNothingThrown(() -> blind.send("plain", "quiet")))
                .hasFact("reason", "acks=0");
        blind.destroy();
    }

    @Test
    void parallelAssertions() throws Exception {
        Scripts.assertParallelVerdicts(matcher, to("two"));
    }

    private Consumer<String> to(String topic) {
        return body -> kafka.send(topic, body);
    }

    @SuppressWarnings("unchecked")
    private static void send(ApplicationContext context, String topic, String body) {
        context.getBean(KafkaTemplate.class).send(topic, body);
    }

    /** No consumer gets past such a record, so each verdict needs a topic of its own. */
    private void assertLastWord(String topics, Class<?> deserializer, String body, Class<? extends Throwable> type) {
        List<BiConsumer<ThrowMatcher, Call>> verdicts = List.of(
                (own, call) -> own.catchAndMatch(call, type),
                (own, call) ->
                        failureOf(() -> own.catchAndMatch(call, Boom.class)).isDifferent(),
                (own, call) -> failureOf(() -> own.assertNothingThrown(call)).isUnwanted());
        for (BiConsumer<ThrowMatcher, Call> verdict : verdicts) {
            String topic = topics + "-" + verdicts.indexOf(verdict);
            contexts(topic, true)
                    .withPropertyValues("deserializer=" + deserializer.getName())
                    .run(context ->
                            verdict.accept(context.getBean(ThrowMatcher.class), () -> send(context, topic, body)));
        }
    }

    private MessageListenerContainer container(String id) {
        return registry.getListenerContainer(id);
    }

    /** The producer lingers, so a stranger's record and the call's reach the broker as one batch. */
    private void inSharedBatch(String topic, String strangers, String ours) {
        KafkaTemplate<Object, Object> lingering =
                new KafkaTemplate<>(kafka.getProducerFactory(), Map.of("linger.ms", 60_000));
        try {
            lingering.send(topic, strangers);
            matcher.assertNothingThrown(() -> {
                lingering.send(topic, ours);
                lingering.flush();
            });
        } finally {
            lingering.destroy();
        }
    }

    private ApplicationContextRunner contexts(String topic, boolean on) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withUserConfiguration(KafkaApp.class, OneListener.class)
                .withPropertyValues(
                        "spring.embedded.kafka.brokers=" + app.brokers,
                        "topic=" + topic,
                        "throwmatcher.timeout=60s",
                        "throwmatcher.unfollow=" + (on ? "" : "kafka"));
    }

    static class OneListener {
        @KafkaListener(
                id = "${topic}",
                topics = "${topic}",
                clientIdPrefix = "${client:z}",
                properties =
                        "value.deserializer=${deserializer:org.apache.kafka.common.serialization.StringDeserializer}")
        void run(String body) {
            Scripts.run(body);
        }
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringJUnitConfig({KafkaApp.class, OneListener.class})
    @TestPropertySource(properties = {"topic=lost", "throwmatcher.timeout=60s"})
    @FailOnLostExceptions
    @DirtiesContext
    static class Losing {

        @Autowired
        ApplicationContext context;

        @Test
        void guilty() {
            send(context, "lost", Scripts.failing());
        }

        @Test
        void matched(@Autowired ThrowMatcher matcher) {
            matcher.catchAndMatch(this::guilty, Boom.class);
        }

        @Test
        void quiet() {
            send(context, "lost", "quiet");
        }
    }

    @RestController
    record Sending(Consumer<String> send) {
        @GetMapping("/{body}")
        void send(@PathVariable String body) {
            send.accept(body);
        }
    }

    public static class SlowAcknowledgement implements ProducerInterceptor<Object, Object> {

        @Override
        public ProducerRecord<Object, Object> onSend(ProducerRecord<Object, Object> record) {
            return record;
        }

        @Override
        public void onAcknowledgement(RecordMetadata sent, Exception failure) {
            // Until the listener has the record, and is waiting to learn whose it is.
            Polling.until(() -> Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getClassName().equals(Ledger.class.getName())
                            && frame.getMethodName().equals("find")));
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void aRecordThatAnInterceptorSendsToAnotherTopicIsFollowedThere(
            @Autowired KafkaTemplate<Object, Object> own, @Autowired ApplicationContext context) {
        DefaultKafkaProducerFactory<Object, Object> rerouting =
                new DefaultKafkaProducerFactory<>(own.getProducerFactory().getConfigurationProperties());
        rerouting.updateConfigs(Map.of("interceptor.classes", ToPlain.class.getName()));
        context.getAutowireCapableBeanFactory().initializeBean(rerouting, "rerouting");

        assertFollowed(matcher, script -> new KafkaTemplate<>(rerouting).send("two", script));
        rerouting.destroy();
    }

    public static class ToPlain implements ProducerInterceptor<Object, Object> {
        @Override
        public ProducerRecord<Object, Object> onSend(ProducerRecord<Object, Object> record) {
            return new ProducerRecord<>("plain", record.value());
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }
}
