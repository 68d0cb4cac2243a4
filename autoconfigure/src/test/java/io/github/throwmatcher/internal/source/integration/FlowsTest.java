package io.github.throwmatcher.internal.source.integration;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.ApplicationContext;
import org.springframework.integration.channel.AbstractMessageChannel;
import org.springframework.integration.channel.DirectChannel;
import org.springframework.integration.channel.QueueChannel;
import org.springframework.integration.support.DefaultErrorMessageStrategy;
import org.springframework.messaging.Message;
import org.springframework.messaging.MessageChannel;
import org.springframework.messaging.MessagingException;
import org.springframework.messaging.support.ChannelInterceptor;
import org.springframework.messaging.support.ErrorMessage;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.messaging.support.MessageBuilder;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import reactor.core.publisher.Mono;

@SpringJUnitConfig(Flows.class)
@DirtiesContext
class FlowsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ApplicationContext context;

    @ParameterizedTest
    @ValueSource(strings = {"direct", "executor", "broadcast", "retried"})
    void theHandlersOwnExceptionIsSeenOnce(String channel) {
        assertFollowed(matcher, to(channel));
        assertThat(matcher.includingLogged()
                        .catchAndMatchAll(() -> to(channel).accept(Scripts.failing()), exception(Boom.class)))
                .singleElement()
                .isInstanceOf(Boom.class);
    }

    @Test
    void aRuleAboutWhatTheSenderGetsStillMatchesThat() {
        Call sending = () -> to("direct").accept(Scripts.failing());

        matcher.catchAndMatch(sending, MessagingException.class);
        matcher.catchAndMatch(sending, anyException().causedBy(Boom.class));
        assertThat(matcher.catchAndMatch(sending)).isInstanceOf(MessagingException.class);
    }

    @Test
    void onlyTheLastAttemptCounts() {
        matcher.assertNothingThrown(() -> to("retried").accept(Scripts.failing(2, new AtomicInteger())));
        matcher.catchAndMatch(
                () -> to("retried").accept(Scripts.failing(9, new AtomicInteger())), Boom.class, "attempt 3");
    }

    @Test
    void whatAGatewaysErrorFlowAnswersMayMatchAndFailsNothing(@Autowired Flows.Rates rates) {
        String failing = Scripts.of(Worker.failing("no rate"));

        assertThat(matcher.assertNothingThrown(() -> rates.of(failing))).isEqualTo("fallback");
        matcher.catchAndMatch(() -> rates.of(failing), Boom.class);
        failureOf(() -> matcher.from(Origin.BACKGROUND).assertNothingThrown(() -> rates.of(failing)))
                .hasFact("from", "an error message on the channel 'rateErrors'");
        failureOf(() -> matcher.catchAndMatch(() -> rates.of(failing), IOException.class))
                .isDifferent()
                .hasNoFact("also");
    }

    @Test
    void aStubsEnvelopeCountsEachTimeThatSpringCatchesIt(@Autowired @Qualifier("errorChannel") MessageChannel errors) {
        for (Throwable stubbed : List.of(new MessagingException("refused", new Boom("again")), new Boom("again"))) {
            Call twice = () -> {
                errors.send(caught(stubbed));
                errors.send(caught(stubbed));
            };
            matcher.catchAndMatch(() -> errors.send(caught(stubbed)), Boom.class);
            failureOf(() -> matcher.assertNothingThrown(() -> errors.send(caught(stubbed))))
                    .isUnwanted();
            matcher.catchAndMatchAll(twice, exception(Boom.class), exception(Boom.class));
            failureOf(() -> matcher.catchAndMatchAll(twice, exception(Boom.class)));
        }
    }

    @Test
    void anErrorMessageThatTheTestMakesItselfWasNotThrown(@Autowired @Qualifier("errorChannel") MessageChannel errors) {
        matcher.assertNothingThrown(() -> errors.send(new ErrorMessage(new Boom("sample"))));
        failureOf(() -> matcher.catchAndMatch(() -> errors.send(
                        MessageBuilder.withPayload(new Boom("sample")).build())))
                .isNothingThrown();
    }

    @Test
    void anErrorFlowThatAnswersNobodyIsAHandlerOfLastResort(
            @Autowired Flows.Notices notices, @Autowired Flows.Quotes quotes) {
        failureOf(() -> matcher.assertNothingThrown(() -> notices.send(Scripts.failing())))
                .isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(() -> quotes.of(Scripts.failing())))
                .isUnwanted();
        matcher.assertNothingThrown(() -> notices.send("quiet"));
    }

    @Test
    void aWireTapThatCrashesAfterTheGatewaysReplyCounts(@Autowired Flows.Orders orders) {
        matcher.catchAndMatch(() -> orders.place(Scripts.of(Late.failing("in the audit"))), Boom.class, "audit");
        failureOf(() -> matcher.assertNothingThrown(() -> orders.place(Scripts.of(Late.failing("in the audit")))))
                .isUnwanted();
    }

    @Test
    void aReactiveGatewaysErrorIsHandledOnlyIfTheErrorFlowAnswers(@Autowired Flows.Inbound inbound) {
        String failing = Scripts.of(Worker.failing("no rate"));
        Call unanswered = () -> inbound.receive("direct", "errorChannel", failing)
                .timeout(Duration.ofMillis(50), Mono.empty())
                .block();

        matcher.assertNothingThrown(() -> inbound.receive("direct", "rateErrors", failing));
        matcher.catchAndMatch(() -> inbound.receive("direct", "rateErrors", failing), Boom.class);
        failureOf(() -> matcher.assertNothingThrown(unanswered)).hasFact("but was", "no rate");
        matcher.catchAndMatch(unanswered, Boom.class);
    }

    @Test
    void aCrashAfterAReactiveGatewaysReplyCounts(@Autowired Flows.Inbound inbound) {
        ValueCall<?> placing =
                () -> inbound.receive("requests", "rateErrors", Scripts.of(Late.failing("in the audit")));

        failureOf(() -> matcher.assertNothingThrown(placing)).hasFact("but was", "in the audit");
        matcher.assertNothingThrown(() -> inbound.receive("requests", "rateErrors", "quiet"));
    }

    @Test
    void aChannelHasOnlyItsOwnInterceptorsDuringAnAssertion(@Autowired @Qualifier("direct") DirectChannel channel) {
        assertThat(matcher.assertNothingThrown(channel::getInterceptors)).isEmpty();
    }

    @Test
    void aFailureThatCrossesSeveralChannelsOrGetsAnotherEnvelopeIsOne(
            @Autowired @Qualifier("errorChannel") MessageChannel errors) {
        MessagingException envelope = new MessagingException("refused", new Boom("once"));
        MessageChannel other = context.getBean("discarded", MessageChannel.class);

        matcher.catchAndMatchAll(
                () -> {
                    other.send(caught(envelope));
                    errors.send(caught(envelope));
                    errors.send(caught(new MessagingException("passed on", envelope)));
                },
                exception(Boom.class));
        failureOf(() -> matcher.assertNothingThrown(() -> other.send(caught(envelope))))
                .isUnwanted();
    }

    @Test
    void aMessageForAPollerIsNoSilentPassAndOneThatNothingPollsIs() {
        failureOf(() -> matcher.assertNothingThrown(() -> to("queue").accept("quiet")))
                .hasFact("unseen", "polled Integration channels")
                .hasFact("fix", "throwmatcher.unfollow=" + FlowsTest.class.getName());
        matcher.assertNothingThrown(() -> new QueueChannel().send(new GenericMessage<>("for the test")));
    }

    private static ErrorMessage caught(Throwable exception) {
        return new DefaultErrorMessageStrategy().buildErrorMessage(exception, null);
    }

    @Test
    void theErrorFlowAndTheInterceptorsAreAsWithout(@Autowired Flows flows) {
        AbstractMessageChannel errors = context.getBean("errorChannel", AbstractMessageChannel.class);
        List<String> seen = new CopyOnWriteArrayList<>();
        ChannelInterceptor own = new ChannelInterceptor() {
            @Override
            public Message<?> preSend(Message<?> message, MessageChannel channel) {
                seen.add(message.getClass() + " " + message.getHeaders().keySet() + " "
                        + Wrappers.chain((Throwable) message.getPayload()).stream()
                                .map(Object::getClass)
                                .toList());
                return message;
            }
        };
        errors.addInterceptor(own);
        flows.errors = exception -> seen.add("handled");

        TrackedWork.NONE.run(() -> to("retried").accept(Scripts.of(Worker.failing("off"))));
        matcher.catchAndMatch(() -> to("retried").accept(Scripts.of(Worker.failing("on"))), Boom.class);

        assertThat(seen).hasSize(4);
        assertThat(seen.subList(2, 4)).isEqualTo(seen.subList(0, 2));
        if (!ActiveTests.hasCaptures()) {
            assertThat(errors.getInterceptors()).containsExactly(own);
        }
        errors.removeInterceptor(own);
    }

    @Test
    void anotherTestsMessageNeverCounts() throws Exception {
        Scripts.assertParallelVerdicts(matcher, to("executor"));
    }

    @Test
    void aGreenTestLosesIt() {
        Scripts.assertOnlyTheLoserFails(Watched.class);
    }

    private Consumer<String> to(String channel) {
        return script -> context.getBean(channel, MessageChannel.class).send(new GenericMessage<>(script));
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringJUnitConfig(Flows.class)
    @FailOnLostExceptions
    static class Watched {

        @Autowired
        MessageChannel executor;

        @Test
        void loses() {
            executor.send(new GenericMessage<>(Scripts.failing()));
        }

        @Test
        void quiet() {
            executor.send(new GenericMessage<>("quiet"));
        }
    }
}
