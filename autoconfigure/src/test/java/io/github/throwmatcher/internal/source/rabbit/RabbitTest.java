package io.github.throwmatcher.internal.source.rabbit;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.internal.source.messages.Scripts.assertNotWaitedFor;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.rabbitmq.client.ShutdownSignalException;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Polling;
import io.github.throwmatcher.testing.Worker;
import java.io.UnsupportedEncodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.core.Queue;
import org.springframework.amqp.core.ReturnedMessage;
import org.springframework.amqp.rabbit.connection.ConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitAdmin;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.amqp.rabbit.listener.SimpleMessageListenerContainer;
import org.springframework.amqp.rabbit.transaction.RabbitTransactionManager;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.support.TransactionTemplate;

@SpringJUnitConfig({RabbitApp.class, RabbitApp.Plain.class, RabbitApp.EveryKind.class})
@TestPropertySource(properties = {"throwmatcher.timeout=30s", "name="})
@DirtiesContext
@EnabledIf(
        value = "hasABroker",
        disabledReason = "Qpid 9 calls Subject.getSubject, which Java 23 refuses; use -Prabbitmq")
class RabbitTest {

    private static final String UNFOLLOWED = "Background work could not be followed";

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    RabbitTemplate rabbit;

    @Autowired
    RabbitAdmin admin;

    @Autowired
    ConnectionFactory connections;

    static boolean hasABroker() {
        return Boolean.getBoolean("rabbitmq.real") || Runtime.version().feature() < 23;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"plain", "on-direct", "batched", "retried", "swallowed", "relayed", "relayed-at-commit", "future"
            })
    void everyKindOfListener(String queue) {
        assertFollowed(matcher, to(queue));
    }

    @Test
    void theBrokerDoesTheRouting() {
        assertFollowed(matcher, body -> rabbit.convertAndSend("direct", "order", body));
        assertFollowed(matcher, body -> rabbit.convertAndSend("topic", "order.eu", body));
        assertNotWaitedFor(matcher, body -> rabbit.convertAndSend("topic", "order.eu.north", body));
        matcher.catchAndMatchAll(
                () -> rabbit.convertAndSend("fanout", "", Scripts.of(Worker.failing("copy"))),
                exception(Boom.class),
                exception(Boom.class));
        failureOf(() -> matcher.assertNothingThrown(() -> to("plain").accept(Scripts.failing())))
                .hasFact("from", "a message for Plain.run on the queue 'plain'");
    }

    @Test
    void theLastAttemptCounts() {
        matcher.assertNothingThrown(() -> to("retried").accept(Scripts.failing(2, new AtomicInteger())));
        matcher.catchAndMatch(
                () -> to("retried").accept(Scripts.failing(9, new AtomicInteger())), Boom.class, "attempt 3");
        matcher.from(Origin.BACKGROUND)
                .catchAndMatch(() -> to("retried").accept(Scripts.failing(1, new AtomicInteger())), "attempt 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "swallowed", "batched"})
    void aConversionErrorCounts(String queue) {
        MessageProperties unreadable = new MessageProperties();
        unreadable.setContentType("text/plain");
        unreadable.setContentEncoding("no-such-charset");

        matcher.catchAndMatch(
                () -> rabbit.send(queue, new Message(new byte[] {1}, unreadable)),
                anyException().causedBy(UnsupportedEncodingException.class));
    }

    @Test
    void aReplyThatCannotBeSentIsNeverAPass() {
        failureOf(() -> matcher.assertNothingThrown(() -> to("future").accept("answer")))
                .hasHeadline(UNFOLLOWED)
                .hasFact("fix", "a reply");

        assertThat(matcher.assertNothingThrown(() -> rabbit.convertSendAndReceive("future", "answer")))
                .isEqualTo("answer");
    }

    @Test
    void aTransactedSendCountsFromItsCommit() {
        RabbitTemplate transacted = new RabbitTemplate(connections);
        transacted.setChannelTransacted(true);
        TransactionTemplate transaction = new TransactionTemplate(new RabbitTransactionManager(connections));

        assertFollowed(
                matcher, body -> transaction.executeWithoutResult(open -> transacted.convertAndSend("plain", body)));
        assertNotWaitedFor(
                matcher,
                body -> transaction.executeWithoutResult(open -> {
                    transacted.convertAndSend("plain", body);
                    open.setRollbackOnly();
                }));
    }

    @Test
    void aMissingExchangeIsTheBrokersException() {
        matcher.catchAndMatch(
                () -> rabbit.convertAndSend("no-such-exchange", "key", "body"),
                ShutdownSignalException.class,
                "no-such-exchange");

        assertFollowed(matcher, to("plain"));
    }

    @Test
    void aReturnedOrAParkedMessageIsNotWaitedForAndHasNoHeaderOfOurs() {
        CompletableFuture<ReturnedMessage> returned = new CompletableFuture<>();
        RabbitTemplate mandatory = new RabbitTemplate(connections);
        mandatory.setMandatory(true);
        mandatory.setReturnsCallback(returned::complete);
        admin.declareQueue(new Queue("parked"));

        failureOf(() -> matcher.catchAndMatch(() -> mandatory.convertAndSend("topic", "nobody", "body")))
                .isNothingThrown()
                .hasFact("hint", "the broker has re");
        failureOf(() -> matcher.catchAndMatch(() -> to("parked").accept("first")))
                .hasFact("hint", "no running listener reads the queue 'parked'");
        matcher.assertNothingThrown(() -> to("parked").accept("second"));

        assertThat(Stream.of(
                        returned.orTimeout(30, TimeUnit.SECONDS).join().getMessage(),
                        rabbit.receive("parked"),
                        rabbit.receive("parked", 30_000)))
                .noneMatch(message ->
                        message.getMessageProperties().getHeaders().toString().contains("throwmatcher"));
    }

    @Test
    void aMessageBehindOthersIsWaitedForAndATimeoutSaysWhy() {
        try (Gate busy = new Gate()) {
            to("slow").accept(Scripts.of(busy::pass));
            busy.awaitArrival();

            failureOf(() -> matcher.within(Duration.ofSeconds(1))
                            .assertNothingThrown(() -> to("slow").accept("quiet")))
                    .isTimeout()
                    .hasFact("waiting", "EveryKind.run on the queue 'slow'")
                    .hasFact("waiting", "the listener is busy");
            matcher.catchAndMatch(
                    () -> {
                        to("slow").accept(Scripts.of(Worker.failing("at the back")));
                        new Thread(Late.run(busy::open)).start();
                    },
                    Boom.class);
        }
    }

    @Test
    void aContainerThatTheContextDoesNotKnowIsNamed() {
        admin.declareQueue(new Queue("foreign"));
        SimpleMessageListenerContainer own = new SimpleMessageListenerContainer(connections);
        own.setQueueNames("foreign");
        own.setReceiveTimeout(50);
        own.setMessageListener(message -> {});
        own.start();
        try {
            failureOf(() -> matcher.assertNothingThrown(() -> to("foreign").accept("body")))
                    .hasHeadline(UNFOLLOWED)
                    .hasFact("reason", "that the context does not know");
        } finally {
            own.stop();
        }
    }

    @Test
    void listenerInAContextThatLeavesRabbitOutIsNamed() {
        contextNamed("").withPropertyValues("throwmatcher.unfollow=rabbit").run(other -> {
            failureOf(() -> matcher.assertNothingThrown(() -> rabbit.convertAndSend("topic", "anywhere", "quiet")))
                    .hasFact("reason", "has a consumer that is not followed");
            failureOf(() -> other.getBean(ThrowMatcher.class).catchAndMatch(() -> {}))
                    .hasFact("unseen", "RabbitMQ listeners, which throwmatcher.unfollow leaves out");
        });
    }

    @Test
    void messagesHandlersAcknowledgementsAndMetricsAreAsWithout() {
        List<List<String>> observed = new ArrayList<>();
        for (String follow : List.of("", "rabbit")) {
            contextNamed("compared-" + follow + ".")
                    .withPropertyValues("throwmatcher.unfollow=" + follow)
                    .run(context -> {
                        RabbitApp app = context.getBean(RabbitApp.class);
                        List<String> seen = new CopyOnWriteArrayList<>();
                        app.handled = exception -> seen.add(Wrappers.chain(exception).stream()
                                .map(Object::getClass)
                                .toList()
                                .toString());
                        context.getBean(ThrowMatcher.class).from(Origin.CALL).assertNothingThrown(() -> {
                            context.getBean(RabbitTemplate.class).convertAndSend("compared-" + follow + ".raw", "body");
                            context.getBean(RabbitTemplate.class)
                                    .convertAndSend(
                                            "compared-" + follow + ".plain", Scripts.of(Worker.failing("refused")));
                            Polling.until(() ->
                                    app.meters.counter("rabbitmq.acknowledged").count()
                                                    + app.meters
                                                            .counter("rabbitmq.rejected")
                                                            .count()
                                            == 2);
                        });
                        seen.add(context.getBean(RabbitApp.Plain.class)
                                .received
                                .get(0)
                                .getMessageProperties()
                                .getHeaders()
                                .toString());
                        app.meters.getMeters().stream()
                                .map(meter -> meter.getId().getName() + meter.measure())
                                .sorted()
                                .forEach(seen::add);
                        observed.add(seen);
                    });
        }

        assertThat(observed.get(1))
                .isEqualTo(observed.get(0))
                .anyMatch(line -> line.contains("acknowledged_published"))
                .anyMatch(line -> line.contains("Boom"));
    }

    @Test
    void anotherTestsMessageNeverCounts() throws Exception {
        int assertions = RabbitBroker.IS_REAL ? 2_000 : 150;

        Scripts.assertParallelVerdicts(assertions, matcher, to("parallel"));
        Scripts.assertParallelVerdicts(assertions, matcher, body -> rabbit.convertAndSend("topic", "order.eu", body));
    }

    @Test
    void aGreenTestLosesIt() {
        Scripts.assertOnlyTheLoserFails(Watched.class);
    }

    @Test
    @EnabledIfSystemProperty(
            named = "rabbitmq.real",
            matches = "true",
            disabledReason = "Qpid treats rejected messages in its own way")
    void deadLettersRetriesByRequeueingAndTransactionsAreFollowed() {
        contextNamed("real.")
                .withUserConfiguration(RabbitApp.EveryKind.class, RabbitApp.OnlyOnRabbitMq.class)
                .run(context -> {
                    ThrowMatcher own = context.getBean(ThrowMatcher.class);
                    for (int round = 0; round < 50; round++) {
                        assertFollowed(own, to("real.rejecting"));
                    }
                    own.assertNothingThrown(() -> to("real.requeued").accept(Scripts.failing(2, new AtomicInteger())));
                    own.catchAndMatch(
                            () -> to("real.requeued").accept(Scripts.failing(9, new AtomicInteger())),
                            Boom.class,
                            "attempt 3");

                    assertFollowed(own, to("real.committing"));
                    Deque<String> once = new ConcurrentLinkedDeque<>(
                            List.of(Scripts.refusingTheCommit())); // The broker redelivers until it works.
                    failureOf(() -> own.assertNothingThrown(() -> to("real.committing")
                                    .accept(Scripts.of(() -> Scripts.run(String.valueOf(once.poll()))))))
                            .hasHeadline(UNFOLLOWED)
                            .hasFact("fix", "a commit");
                });
    }

    private Consumer<String> to(String queue) {
        return body -> rabbit.convertAndSend(queue, body);
    }

    private static ApplicationContextRunner contextNamed(String name) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withUserConfiguration(RabbitApp.class, RabbitApp.Plain.class)
                .withPropertyValues("name=" + name);
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringJUnitConfig({RabbitApp.class, RabbitApp.Plain.class})
    @TestPropertySource(properties = {"name=watched."})
    @FailOnLostExceptions
    @DirtiesContext
    static class Watched {

        @Autowired
        RabbitTemplate rabbit;

        @Test
        void loses() {
            rabbit.convertAndSend("watched.plain", Scripts.failing());
        }

        @Test
        void quiet() {
            rabbit.convertAndSend("watched.plain", "quiet");
        }
    }
}
